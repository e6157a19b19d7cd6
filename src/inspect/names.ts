import type { PropsSelection } from '../react/connect/PropsSelection.js';
import type { Selection } from '../react/readers/Selection.js';
import { isObject } from '../redux/objects.js';

export interface Name {
  /** Equal for the readers that use one selector in the source. */
  id: string;
  label: string;
  /** Whether RTK Query made the selector, so that the app cannot change it. */
  isQuery?: boolean;
}

/** What Toolkit and Reselect put on the selectors that they make, which all have the same source. */
interface Wrapper {
  name: string;
  unwrapped?: Wrapper;
  resultFunc?: Wrapper;
  dependencies?: Wrapper[];
}

/** Reading the source of thousands of selectors is slow, so it is done once for each. */
const names = new WeakMap<object, Name>();
let idCount = 0;

function nameSelector(selector: Wrapper): Name {
  const { name, unwrapped, resultFunc, dependencies = [] } = selector;
  if (unwrapped) return nameSelector(unwrapped);
  // Every function that such a memoizer makes has the same name and source.
  if (!resultFunc && name.startsWith('memoized')) {
    if (!names.has(selector)) names.set(selector, { id: `memoized ${idCount++}`, label: name });
    return names.get(selector)!;
  }
  if (!resultFunc) return { id: `${name} ${selector}`, label: name || String(selector) };
  const parts = [...dependencies, resultFunc].map(nameSelector);
  const list = (field: keyof Name): string => parts.map((part) => part[field]).join(', ');
  return { id: `(${list('id')})`, label: `createSelector(${list('label')})` };
}

/** RTK Query's hooks all share one selector, whose result has these fields. */
function nameQuery(result: unknown, { label }: Name): Name | undefined {
  const fields = isObject(result) ? result : {};
  // With `selectFromResult` the app shapes the result, and only the unminified source tells.
  const isQuery =
    ('isUninitialized' in fields && 'status' in fields) || /\blastValue\.current/.test(label);
  if (!isQuery) return undefined;
  const id = fields.endpointName ? `RTK Query: ${fields.endpointName}` : 'RTK Query';
  return { id, label: id, isQuery };
}

export function nameOf(selection: Selection): Name {
  const { selector } = selection;
  // The components of one `connect` call share its connection.
  const source = selector ?? (selection as PropsSelection).connection;
  let name = names.get(source);
  if (!name) {
    name = selector
      ? nameSelector(selector)
      : { id: `connect ${idCount++}`, label: selection.describe() };
    names.set(source, name);
  }
  return (selector && nameQuery(selection.result, name)) ?? name;
}
