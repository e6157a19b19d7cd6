import { addReducer } from './addReducer.js';
import { withMiddleware } from './core/applyMiddleware.js';
import { compose } from './core/compose.js';
import { storeCreator } from './core/createStore.js';
import { assertFunction, badInput } from './core/errors.js';
import type { OpaqueReducer, Store, StoreCreator } from './core/types.js';
import { devToolsEnhancers } from './devTools.js';
import { ambient, COPYING, INTERNALS, RESET, type EngineStore } from './internals.js';
import { confirmStep, type Recorder } from './journal.js';
import { rootReducer, startingState } from './rootReducer.js';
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
  const { preloadedState, middlewares = [], enhancers = [], shared } = options;
  const gate: Gate = { depth: 0, count: 0 };
  const recorder: Recorder = { journals: new Set() };
  const { journals } = recorder;
  let slices = typeof source === 'function' ? undefined : new Map(source);
  let appReducer = slices ? sliceReducer(slices) : (source as OpaqueReducer);

  function recordedReducer(): OpaqueReducer {
    const reducer = rootReducer(appReducer, preloadedState);
    return (previous, action) => {
      const state = reducer(previous, action);
      if (journals.size > 0) recorder.candidate = { previous, action, state, reducer };
      return state;
    };
  }

  const createCore = storeCreator((notify, action) => {
    confirmStep(recorder, action);
    gate.count++;
    if (gate.depth > 0) gate.held = notify;
    else notify();
  });
  const enhance = compose<StoreCreator>(...enhancers, ...devToolsEnhancers(options));
  const inner: Store = enhance(createCore)(recordedReducer(), preloadedState);
  const outer = withMiddleware(inner, middlewares);
  const getStartingState = (): unknown => startingState(appReducer, preloadedState);

  return {
    ...outer,
    replaceReducer(reducer) {
      assertFunction('replaceReducer', 'the reducer', reducer);
      slices = undefined;
      appReducer = reducer;
      outer.replaceReducer(recordedReducer());
    },
    transaction: (run) => transact(inner, gate, journals, run),
    addReducer: (key, reducer) => addReducer(inner, slices, key, reducer),
    reset(...keys) {
      let known: object | undefined;
      for (const key of keys) {
        known ??= { ...(getStartingState() as object), ...(outer.getState() as object) };
        if (!(key in known)) throw badInput('reset', 'a key of the state', key);
      }
      outer.dispatch({ type: RESET, keys });
    },
    [INTERNALS]: {
      shared,
      journals,
      holders: new Set(),
      getStartingState,
      copy() {
        if (process.env.NODE_ENV !== 'production') warnOfSingleStoreMiddleware(options);
        ambient[COPYING] = true;
        try {
          return assembleStore(slices ?? appReducer, options);
        } finally {
          delete ambient[COPYING];
        }
      },
    },
  };
}
