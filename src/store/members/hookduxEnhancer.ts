// The members are what hookdux adds to a Redux store: `transaction`, `reset`, and a record of its
// actions. They are one ordinary enhancer, which `createStore` uses too.
import { assertCreator, assertFunction } from '../../redux/errors.js';
import type { OpaqueCreator, OpaqueReducer, Portable } from '../../redux/reduxTypes.js';
import { INTERNALS, RESET, ROLLBACK, SUBSCRIBE_TO_STEPS } from '../../shared/internals.js';
import type { EngineStore } from '../../shared/internals.js';
import type { HookduxStore, LoadedStore } from '../storeTypes.js';
import { createGate } from './gate.js';
import { createRecorder } from './recorder.js';
import { createReset, createStartingState, type ResetAction } from './reset.js';
import { reduceRollback } from './rollback.js';
import { runOrRollBack } from './transaction.js';

export type StoreWithMembers = EngineStore & Pick<HookduxStore, 'transaction' | 'reset'>;

export function addMembers(create: OpaqueCreator): OpaqueCreator {
  assertCreator('hookduxEnhancer', create);
  return (appReducer, preloadedState) => {
    const start = createStartingState((state, action) => appReducer(state, action), preloadedState);
    const recorder = createRecorder((state, action) => {
      if (action.type === ROLLBACK) return reduceRollback(state, action);
      if (action.type === RESET) return start.reduceReset(state, action as ResetAction);
      return appReducer(state, action);
    });

    let reducer: OpaqueReducer = recorder.reducer;
    const created: EngineStore = create((state, action) => reducer(state, action), preloadedState);
    if (created[INTERNALS]) {
      // The store has the members already, so this enhancer steps aside.
      reducer = appReducer;
      return created;
    }

    const { journals, usesReduxPersist } = recorder;
    const gate = createGate(recorder.attach(created), journals);
    const internals = { getStartingState: start.get, journals, usesReduxPersist };
    const store: StoreWithMembers = {
      ...gate.store,
      replaceReducer(next) {
        assertFunction('replaceReducer', 'the reducer', next);
        appReducer = next;
        created.replaceReducer(recorder.reducer);
      },
      transaction: (run) => gate.holdDuring(() => runOrRollBack(store, run)),
      reset: (...args: unknown[]) => void store.dispatch(createReset(store, args)),
      [SUBSCRIBE_TO_STEPS]: gate.subscribeToSteps,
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
