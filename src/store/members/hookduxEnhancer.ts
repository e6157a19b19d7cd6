// The members are what hookdux adds to a Redux store: `transaction`, `reset`, and a record of its
// actions. They are one enhancer, which `createStore` uses too.
import { assertCreator, assertFunction } from '../../redux/errors.js';
import type { OpaqueCreator, OpaqueReducer, Portable } from '../../redux/reduxTypes.js';
import { INTERNALS, RESET, ROLLBACK, SUBSCRIBE_TO_STEPS } from '../../shared/internals.js';
import type { EngineStore } from '../../shared/internals.js';
import type { HookduxStore, LoadedStore } from '../storeTypes.js';
import { createGate, type Gate } from './gate.js';
import { createRecorder } from './recorder.js';
import { createReset, createStartingState, type ResetAction } from './reset.js';
import { reduceRollback } from './rollback.js';
import { runOrRollBack } from './transaction.js';

export type StoreWithMembers = EngineStore & Pick<HookduxStore, 'transaction' | 'reset'>;

/** `createStore` passes the app's enhancers as `enhance`. They see a store that has its gate already. */
export function addMembers(
  create: OpaqueCreator,
  enhance = (next: OpaqueCreator) => next,
): OpaqueCreator {
  assertCreator('hookduxEnhancer', create);
  return (appReducer, preloadedState) => {
    const start = createStartingState((state, action) => appReducer(state, action), preloadedState);
    const recorder = createRecorder((state, action) => {
      if (action.type === ROLLBACK) return reduceRollback(state, action);
      if (action.type === RESET) return start.reduceReset(state, action as ResetAction);
      return appReducer(state, action);
    });

    const { journals, usesReduxPersist } = recorder;
    let gate: Gate | undefined;
    const createGated: OpaqueCreator = (...args) => {
      const inner: EngineStore = create(...args);
      if (inner[SUBSCRIBE_TO_STEPS]) return inner;
      gate = createGate(recorder.attach(inner), journals);
      return { ...gate.store, [SUBSCRIBE_TO_STEPS]: gate.subscribeToSteps };
    };
    let reducer: OpaqueReducer = recorder.reducer;
    const created = enhance(createGated)((state, action) => reducer(state, action), preloadedState);
    if (!gate) {
      // An enhancer further in gives the members already, so this one steps aside.
      reducer = appReducer;
      return created;
    }

    const { holdDuring, subscribeToSteps } = gate;
    const { get: getStartingState, forgetPreloaded } = start;
    const internals = { getStartingState, forgetPreloaded, journals, usesReduxPersist };
    const store: StoreWithMembers = {
      ...created,
      replaceReducer(next) {
        assertFunction('replaceReducer', 'the reducer', next);
        appReducer = next;
        created.replaceReducer(recorder.reducer);
      },
      transaction: (run) => holdDuring(() => runOrRollBack(store, run)),
      reset: (...args: unknown[]) => void store.dispatch(createReset(store, args)),
      // This is set again, because one of the app's enhancers may have dropped it.
      [SUBSCRIBE_TO_STEPS]: subscribeToSteps,
      [INTERNALS]: internals,
    };
    return store;
  };
}

/**
 * An enhancer that gives any store `transaction`, `reset` and `onload`, and reports its actions to
 * `useActionEffect` and `ConcurrentProvider`.
 *
 * @example
 * configureStore({ reducer, enhancers: (defaults) => defaults().concat(hookduxEnhancer()) });
 */
export function hookduxEnhancer(): Portable<hookduxEnhancer.Members>['enhancer'] {
  return addMembers as unknown as ReturnType<typeof hookduxEnhancer>;
}

type LoadedStoreOf<S> = S extends { getState(): infer State; dispatch: infer D }
  ? LoadedStore<State, D>
  : never;

// eslint-disable-next-line @typescript-eslint/no-namespace -- An app's declarations must name it.
export declare namespace hookduxEnhancer {
  /** The enhancer adds these members to a store. The type `this` stands for that store. */
  interface Members extends Pick<HookduxStore, 'transaction' | 'reset'> {
    /**
     * A Provider calls this when it mounts, as it does for a store from hookdux's `createStore`.
     */
    onload?: ((store: LoadedStoreOf<this>) => unknown) | undefined;
  }
}
