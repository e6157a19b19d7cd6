import type { PropsSelection } from '../react/connect/PropsSelection.js';
import type { Selection } from '../selection/Selection.js';

export interface Name {
  /** Equal for the readers that use one selector in the source. */
  id: string;
  label: string;
}

/** What Toolkit and Reselect put on the selectors that they make, which all have the same source. */
interface Wrapper {
  name: string;
  unwrapped?: Wrapper;
  resultFunc?: Wrapper;
  dependencies?: Wrapper[];
}

function nameSelector(selector: Wrapper): Name {
  const { name, unwrapped, resultFunc, dependencies = [] } = selector;
  if (unwrapped) return nameSelector(unwrapped);
  if (!resultFunc) return { id: `${name} ${selector}`, label: name || String(selector) };
  const parts = [...dependencies, resultFunc].map(nameSelector);
  const list = (field: keyof Name): string => parts.map((part) => part[field]).join(', ');
  return { id: `(${list('id')})`, label: `createSelector(${list('label')})` };
}

/** Reading the source of thousands of selectors is slow, so it is done once for each. */
const names = new WeakMap<object, Name>();
let connectCount = 0;

export function nameOf(selection: Selection): Name {
  const { selector } = selection;
  // The components of one `connect` call share its connection.
  const source = selector ?? (selection as PropsSelection).connection;
  let name = names.get(source);
  if (!name) {
    name = selector
      ? nameSelector(selector)
      : { id: `connect ${connectCount++}`, label: selection.describe() };
    names.set(source, name);
  }
  return name;
}
