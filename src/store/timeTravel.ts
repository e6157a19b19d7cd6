import { INIT } from '../redux/actions.js';
import { isPlainObject } from '../redux/objects.js';
import { withObservable } from '../redux/observable.js';
import type { Store } from '../redux/reduxTypes.js';
import type { ReducerTable } from './reducerTable.js';

/** DevTools adds `liftedStore` to a store. Its state is the history, and the place shown in it. */
interface StoreWithDevTools extends Store<unknown> {
  liftedStore?: Store<{ computedStates: unknown[]; currentStateIndex: number }>;
}

/**
 * DevTools can jump to a state from before a slice was added, and runs no reducer for that. The
 * slice's components are still mounted, so after a jump the store shows that slice's default.
 */
export function showingLazySlices(store: StoreWithDevTools, table: ReducerTable): Store<unknown> {
  const { liftedStore } = store;
  if (!liftedStore) return store;
  let last: { state: object; keys: string; shown: object } | undefined;

  function getState(): unknown {
    const state = store.getState();
    const { computedStates, currentStateIndex } = liftedStore!.getState();
    const hasJumped = currentStateIndex < computedStates.length - 1;
    if (!hasJumped || !isPlainObject(state)) return state;
    const missing = table.listAdded().filter(([key]) => !(key in state));
    if (missing.length === 0) return state;

    // Readers need the same object each time.
    const keys = missing.map(([key]) => key).join();
    if (last?.state !== state || last.keys !== keys) {
      const defaults = missing.map(([key, reducer]) => [key, reducer(undefined, { type: INIT })]);
      last = { state, keys, shown: { ...state, ...Object.fromEntries(defaults) } };
    }
    return last.shown;
  }
  return withObservable({ ...store, getState });
}
