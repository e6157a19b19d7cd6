import { warnOfCopy } from './copyWarning.js';
import { INIT } from '../redux/actions.js';
import { withMiddleware } from '../redux/applyMiddleware.js';
import { createStore } from '../redux/createStore.js';
import type { OpaqueCreator, Store } from '../redux/reduxTypes.js';
import { withDevTools } from './devTools.js';
import { ambient, COPYING, type EngineStore } from '../shared/internals.js';
import { createMembers } from './members/members.js';
import { parseReducer, type ReducerTable, type TableStore } from './reducerTable.js';
import { warnOfMutations } from './mutationWarning.js';
import { showingLazySlices } from './timeTravel.js';
import type { HookduxStore, StoreOptions } from './storeTypes.js';

/**
 * Builds a store in layers. From the inside out, they are the plain Redux store, DevTools, the gate
 * that delays notifications during a transaction, the app's enhancers, its middleware, and the
 * members (the methods that hookdux adds, such as `transaction` and `reset`).
 */
export function assembleStore(
  table: ReducerTable,
  options: StoreOptions,
): HookduxStore & EngineStore {
  const { initialAction, middlewares = [], enhancers = [], shared } = options;
  const { devTools = process.env.NODE_ENV !== 'production' } = options;
  const preloadedState = initialAction
    ? table.reducer(table.reducer(options.preloadedState, { type: INIT }), initialAction)
    : options.preloadedState;
  const members = createMembers(table.reducer, preloadedState);

  let core!: Store<unknown>;
  let inner!: Store<unknown>;
  let version = 0;
  const enhancer = (createCore: OpaqueCreator): OpaqueCreator => {
    const createEnclosed: OpaqueCreator = (...args) => {
      core = createCore(...args);
      // This listener is the first, so a subscriber that throws cannot keep it from running.
      core.subscribe(() => version++);
      return members.enclose(core);
    };
    const create = enhancers.reduceRight((next, enhance) => enhance(next), createEnclosed);
    return (...args) => {
      inner = (create as OpaqueCreator)(...args);
      return withMiddleware(showingLazySlices(inner, table), middlewares);
    };
  };
  const outer = withDevTools(enhancer, devTools)(createStore)(members.reducer, preloadedState);
  if (process.env.NODE_ENV !== 'production') {
    // An enhancer may keep data of its own in the core's state, and may act on each subscription.
    warnOfMutations({ getState: () => outer.getState(), subscribe: core.subscribe });
  }

  let hasCopied = false;
  function copy(): EngineStore {
    if (process.env.NODE_ENV !== 'production' && !hasCopied) warnOfCopy(options);
    hasCopied = true;
    ambient[COPYING] = true;
    try {
      const copyOptions = { ...options, preloadedState, initialAction: undefined };
      return assembleStore(table.copy(), copyOptions);
    } finally {
      ambient[COPYING] = false;
    }
  }

  const tableStore: TableStore = { dispatch: inner.dispatch, getVersion: () => version };
  return {
    ...members.addTo(outer, inner, shared ? undefined : copy),
    addReducer: (key, reducer, options) => table.add(tableStore, key, reducer, options?.replace),
    replaceReducer(next: unknown) {
      const announce = (): void => outer.replaceReducer(members.reducer);
      table.replace(tableStore, parseReducer('replaceReducer', next), announce);
    },
  };
}
