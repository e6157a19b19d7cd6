import { INIT } from '../../redux/actions.js';
import type { OpaqueReducer, Store } from '../../redux/reduxTypes.js';
import {
  INTERNALS,
  REMOVE_SLICE,
  RESET,
  ROLLBACK,
  SUBSCRIBE_TO_STEPS,
  type EngineStore,
  type Internals,
} from '../../shared/internals.js';
import type { HookduxStore } from '../storeTypes.js';
import { createGate, type Gate } from './gate.js';
import { createRecorder } from './recorder.js';
import { followReduxPersist } from './reduxPersistSaving.js';
import { copySlices, createReset, type ResetAction } from './reset.js';
import { reduceRollback } from './rollback.js';
import { runOrRollBack } from './transaction.js';

export type StoreWithMembers = EngineStore & Pick<HookduxStore, 'transaction' | 'reset'>;

/**
 * The members are what hookdux adds to a Redux store: `transaction`, `reset` and a record of its
 * actions. They need a part at three levels: in the reducer, around the inner store, and on the
 * finished store.
 */
export interface Members {
  /** The store must be made from this reducer, which wraps the app's own. */
  reducer: OpaqueReducer;
  /** Wraps the inner store, so that whatever subscribes further out hears of a transaction once. */
  enclose(store: Store<unknown>): Store<unknown>;
  /** Adds the members to the finished store. `inner` is the store beneath its middleware. */
  addTo(outer: Store<unknown>, inner: Store<unknown>, copy?: Internals['copy']): StoreWithMembers;
}

export function createMembers(appReducer: OpaqueReducer, preloadedState: unknown): Members {
  const getStartingState = (): unknown => appReducer(preloadedState, { type: INIT });
  const reduxPersist = followReduxPersist(appReducer);
  const { journals, observe, attach } = createRecorder(reduxPersist.save);
  let gate: Gate;

  function reduceReset(state: unknown, { keys, preloaded }: ResetAction): unknown {
    const start = preloaded === false ? appReducer(undefined, { type: INIT }) : getStartingState();
    const fresh = keys.length > 0 ? copySlices(state, start, keys) : start;
    return reduxPersist.save(fresh, state);
  }

  const reducer = observe((state, action) => {
    if (action.type === ROLLBACK) {
      const restored = reduceRollback(state, action);
      reduxPersist.save(restored);
      return restored;
    }
    if (action.type === RESET) return reduceReset(state, action as ResetAction);
    if (action.type === REMOVE_SLICE) return copySlices(state, {}, action.keys as string[]);
    return reduxPersist.reducer(state, action);
  });

  return {
    reducer,
    enclose(store) {
      gate = createGate(attach(store), journals);
      return { ...gate.store, [SUBSCRIBE_TO_STEPS]: gate.subscribeToSteps };
    },
    addTo: (outer, inner, copy) => ({
      ...outer,
      transaction: (run) => gate.holdDuring(() => runOrRollBack(inner, journals, run)),
      reset(...args: unknown[]) {
        outer.dispatch(createReset(args, outer.getState, getStartingState));
      },
      // This member is set again, because an enhancer in between may have dropped it.
      [SUBSCRIBE_TO_STEPS]: gate.subscribeToSteps,
      [INTERNALS]: { getStartingState, copy, journals, holders: new Set() },
    }),
  };
}
