import { addReducer } from './members/slices.js';
import { checkResetKeys, warnOfSingleStoreMiddleware } from './checks.js';
import { INIT } from './core/actions.js';
import { withMiddleware } from './core/applyMiddleware.js';
import { storeCreator } from './core/createStore.js';
import { assertFunction, misuse } from './core/errors.js';
import { isObject } from './core/objects.js';
import { reduceDefined } from './core/slices.js';
import type { OpaqueReducer, Store, StoreCreator } from './core/types.js';
import { withDevTools } from './devTools.js';
import {
  ambient,
  COPYING,
  INTERNALS,
  RESET,
  type EngineStore,
  type Internals,
} from './internals.js';
import { reduceRoot } from './members/reset.js';
import { sliceReducer, type SliceEntries } from './sliceReducer.js';
import { createGate } from './members/transaction.js';
import type { HookduxStore, StoreOptions } from './types.js';

/** Builds a store from its options: core, DevTools, enhancers, middleware, then members. */
export function assembleStore(
  source: OpaqueReducer | SliceEntries,
  options: StoreOptions = {},
): HookduxStore & EngineStore {
  let {
    initialAction,
    middlewares = [],
    enhancers = [],
    devTools = process.env.NODE_ENV !== 'production',
    shared,
    preloadedState,
    ...unknownOptions
  } = options;
  for (const name in unknownOptions) {
    throw misuse(
      'createStore',
      `unknown option "${name}"`,
      process.env.NODE_ENV !== 'production' &&
        'The options are preloadedState, initialAction, middlewares, enhancers, devTools and ' +
          'shared. State goes in preloadedState.',
    );
  }
  let slices = isObject(source) ? new Map(source as SliceEntries) : undefined;
  let appReducer = slices ? sliceReducer(slices) : (source as OpaqueReducer);
  assertFunction('createStore', 'the reducer', appReducer);
  const getStartingState = (): unknown => appReducer(preloadedState, { type: INIT });
  if (initialAction) preloadedState = reduceDefined(appReducer, getStartingState(), initialAction);

  const internals: Internals = {
    isShared: shared,
    holders: new Set(),
    getStartingState,
    copy() {
      if (process.env.NODE_ENV !== 'production') warnOfSingleStoreMiddleware(options);
      ambient[COPYING] = true;
      try {
        return assembleStore(slices ?? appReducer, {
          ...options,
          preloadedState,
          initialAction: undefined,
        });
      } finally {
        ambient[COPYING] = false;
      }
    },
  };
  const reducer: OpaqueReducer = (previous, action) => {
    const state = reduceRoot(appReducer, previous, action, getStartingState);
    internals.recorder?.noteRun(previous, action, state, reducer);
    return state;
  };

  const gate = createGate();
  const createCore = storeCreator((notify, action) => {
    internals.recorder?.noteReduced(action);
    gate.pass(notify);
  });
  const inner: Store = enhancers.reduceRight<StoreCreator>(
    (create, enhance) => enhance(create),
    withDevTools(createCore, devTools),
  )(reducer, preloadedState);
  const outer = withMiddleware(inner, middlewares);

  return {
    ...outer,
    replaceReducer(next) {
      assertFunction('replaceReducer', 'the reducer', next);
      slices = undefined;
      appReducer = next;
      outer.replaceReducer(reducer);
    },
    transaction: (run) => gate.transact(inner, run),
    addReducer: (key, reducer) => addReducer(inner, slices, key, reducer),
    reset(...keys) {
      if (process.env.NODE_ENV !== 'production')
        checkResetKeys(keys, outer.getState, getStartingState);
      outer.dispatch({ type: RESET, keys });
    },
    [INTERNALS]: internals,
  };
}
