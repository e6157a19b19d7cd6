import { INIT } from '../redux/actions.js';
import { isPlainObject } from '../redux/objects.js';
import type { Store } from '../redux/reduxTypes.js';
import type { ReducerSource, ReducerTable } from './members/reducerTable.js';

function withMissingSlices(state: unknown, source: ReducerSource): unknown {
  if (typeof source === 'function' || !isPlainObject(state)) return state;
  const defaults = [...source]
    .filter(([key]) => !(key in state))
    .map(([key, reducer]) => [key, reducer(undefined, { type: INIT })]);
  return defaults.length > 0 ? { ...state, ...Object.fromEntries(defaults) } : state;
}

/**
 * DevTools can jump to a state from before a slice was added, and runs no reducer for that. The
 * slice's components are still mounted, so under DevTools the store shows its default.
 */
export function showingLazySlices(store: Store<unknown>, table: ReducerTable): Store<unknown> {
  if (!('liftedStore' in store)) return store;
  let last: { state: unknown; source: ReducerSource; shown: unknown } | undefined;

  function getState(): unknown {
    const [state, source] = [store.getState(), table.getSource()];
    if (!last || last.state !== state || last.source !== source) {
      last = { state, source, shown: withMissingSlices(state, source) };
    }
    return last.shown;
  }
  return { ...store, getState };
}
