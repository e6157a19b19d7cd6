import type { Connection } from '../react/connect/propsSelection.js';
import { isObject } from '../redux/objects.js';
import { hasNames, isComponentName } from './callSite.js';

/** What Toolkit and Reselect put on the selectors that they make, which all have the same source. */
interface Wrapper {
  name: string;
  unwrapped?: Wrapper;
  resultFunc?: Wrapper;
  dependencies?: Wrapper[];
}

const names = new WeakMap<Wrapper, string>();
let memoizerCount = 0;

function describeSelector(selector: Wrapper): string {
  const { name, unwrapped, resultFunc, dependencies } = selector;
  if (unwrapped) return nameSelector(unwrapped);
  // The last function comes first, since nested selectors often start with the same inputs.
  if (resultFunc) {
    // Reselect 3 does not say what a selector's inputs are.
    const inputs = dependencies ? ` of (${dependencies.map(nameSelector).join(', ')})` : '';
    return `${(hasNames() && resultFunc.name) || String(resultFunc)}${inputs}`;
  }
  // Every function that such a memoizer makes has the same name and source.
  if (name.startsWith('memoized')) return `${name} ${++memoizerCount}`;
  return (hasNames() && name) || String(selector);
}

export function nameSelector(selector: Wrapper): string {
  if (!names.has(selector)) names.set(selector, describeSelector(selector));
  return names.get(selector)!;
}

/** RTK Query's hooks all share one selector, whose result has these fields. */
export function nameQuery(result: unknown, selectorName: string): string | undefined {
  const fields = isObject(result) ? result : {};
  // With `selectFromResult` the app shapes the result, and only the unminified source tells.
  const isQuery =
    ('isUninitialized' in fields && 'status' in fields) ||
    selectorName.includes('lastValue.current');
  if (!isQuery) return undefined;
  return typeof fields.endpointName === 'string'
    ? `RTK Query: ${fields.endpointName}`
    : 'RTK Query';
}

/** A component and those inside it: `memo` keeps one as `type`, and `forwardRef` as `render`. */
function unwrap(component: unknown): Record<string, unknown>[] {
  const layer = Object(component) as Record<string, unknown>;
  const inner = typeof component === 'object' && (layer.type ?? layer.render);
  return inner ? [layer, ...unwrap(inner)] : [layer];
}

export function nameFunction(component: unknown): string | undefined {
  const name = String(unwrap(component).at(-1)!.name);
  return hasNames() && isComponentName(name) ? name : undefined;
}

export function nameConnected({ Component, mapState }: Connection): string {
  const named = unwrap(Component).find(({ displayName }) => displayName);
  if (named) return String(named.displayName);
  return nameFunction(Component) ?? `connect(${mapState ? nameSelector(mapState) : 'null'})`;
}
