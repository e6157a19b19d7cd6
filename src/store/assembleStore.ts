import { addReducer } from './addReducer.js';
import { assertAction, INIT } from './core/actions.js';
import { withMiddleware } from './core/applyMiddleware.js';
import { reduceDefined } from './core/combineReducers.js';
import { storeCreator } from './core/createStore.js';
import { assertFunction, badInput } from './core/errors.js';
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
import { reduceRoot } from './rootReducer.js';
import { sliceReducer, type SliceReducers } from './sliceReducer.js';
import { transact, type Gate } from './transaction.js';
import type { HookduxStore, StoreOptions } from './types.js';

function warnOfSingleStoreMiddleware({ middlewares = [] }: StoreOptions): void {
  // Saga and epic middleware are the ones with a `run` method.
  if (middlewares.some((middleware) => 'run' in middleware)) {
    console.warn(
      'Provider: another Provider holds this store, so this one runs a copy, but saga and epic ' +
        'middleware serve one store only. Use the function form, <Provider store={makeStore}>, ' +
        'and create the middleware inside makeStore.',
    );
  }
}

/** Builds a store from checked options: core, DevTools, enhancers, middleware, then members. */
export function assembleStore(
  source: OpaqueReducer | SliceReducers,
  options: StoreOptions,
): HookduxStore & EngineStore {
  const { initialAction, middlewares = [], enhancers = [], shared } = options;
  let { preloadedState } = options;
  let slices = typeof source === 'function' ? undefined : new Map(source);
  let appReducer = slices ? sliceReducer(slices) : (source as OpaqueReducer);
  const getStartingState = (): unknown => appReducer(preloadedState, { type: INIT });
  if (initialAction !== undefined) {
    assertAction('createStore: initialAction', initialAction);
    preloadedState = reduceDefined(appReducer, getStartingState(), initialAction);
  }

  const internals: Internals = {
    shared,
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

  const gate: Gate = { open: 0, count: 0 };
  const createCore = storeCreator((notify, action) => {
    internals.recorder?.noteReduced(action);
    gate.count++;
    if (gate.open) gate.held = notify;
    else notify();
  });
  const inner: Store = enhancers.reduceRight<StoreCreator>(
    (create, enhance) => enhance(create),
    withDevTools(createCore, options),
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
    transaction: (run) => transact(inner, gate, run),
    addReducer: (key, reducer) => addReducer(inner, slices, key, reducer),
    reset(...keys) {
      let known: object | undefined;
      for (const key of keys) {
        known ??= { ...(getStartingState() as object), ...(outer.getState() as object) };
        if (!(key in known)) throw badInput('reset', 'a key of the state', key);
      }
      outer.dispatch({ type: RESET, keys });
    },
    [INTERNALS]: internals,
  };
}
