import { INIT } from '../redux/actions.js';
import { withMiddleware } from '../redux/applyMiddleware.js';
import { createStore } from '../redux/createStore.js';
import type { OpaqueCreator, Store } from '../redux/reduxTypes.js';
import { withDevTools } from './devTools.js';
import { addMembers } from './members/hookduxEnhancer.js';
import { createReset } from './members/reset.js';
import { warnOfMutations } from './mutationWarning.js';
import { parseReducer, type ReducerTable, type TableStore } from './reducerTable.js';
import type { HookduxStore, StoreOptions } from './storeTypes.js';
import { showingLazySlices } from './timeTravel.js';

/**
 * Builds a store in layers. From the inside out, they are the plain Redux store, DevTools, the members
 * with the app's enhancers, and the middleware.
 */
export function assembleStore(table: ReducerTable, options: StoreOptions): HookduxStore {
  const { initialAction, middlewares = [], enhancers = [], mutationCheck = true } = options;
  const { devTools = process.env.NODE_ENV !== 'production' } = options;
  const preloadedState = initialAction
    ? table.reducer(table.reducer(options.preloadedState, { type: INIT }), initialAction)
    : options.preloadedState;

  const applyEnhancers = (create: OpaqueCreator): OpaqueCreator =>
    enhancers.reduceRight((next, enhance) => enhance(next), create);
  let core!: Store<unknown>;
  let belowMiddleware!: Store<unknown>;
  let version = 0;
  const enhancer = (createPlain: OpaqueCreator): OpaqueCreator => {
    const createCore: OpaqueCreator = (...args) => {
      core = createPlain(...args);
      // This listener is the first, so a subscriber that throws cannot keep it from running.
      core.subscribe(() => version++);
      return core;
    };
    return (...args) => {
      belowMiddleware = addMembers(createCore, applyEnhancers)(...args);
      return withMiddleware(showingLazySlices(belowMiddleware, table), middlewares);
    };
  };
  const store = withDevTools(enhancer, devTools)(createStore)(table.reducer, preloadedState);
  if (process.env.NODE_ENV !== 'production' && mutationCheck) {
    // An enhancer may keep data of its own in the core's state, and may act on each subscription.
    warnOfMutations({ getState: () => store.getState(), subscribe: core.subscribe });
  }

  const tableStore: TableStore = { dispatch: belowMiddleware.dispatch, getVersion: () => version };
  return {
    ...(store as HookduxStore),
    // This is set again, so that the action passes through the middleware.
    reset: (...args: unknown[]) => void store.dispatch(createReset(store, args)),
    addReducer: (key, reducer, options) => table.add(tableStore, key, reducer, options?.replace),
    removeReducer: (key) => table.remove(tableStore, key),
    replaceReducer(next: unknown) {
      const announce = (): void => store.replaceReducer(table.reducer);
      table.replace(tableStore, parseReducer('replaceReducer', next), announce);
    },
  };
}
