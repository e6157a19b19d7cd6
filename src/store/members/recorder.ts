import { isInit } from '../../redux/actions.js';
import type { OpaqueReducer, Store, UnknownAction } from '../../redux/reduxTypes.js';
import { ROLLBACK, type Step } from '../../shared/internals.js';
import { followReplay } from './rollback.js';

/**
 * A recorder writes each dispatched action to the journals, as a step (both are defined in
 * internals.ts). DevTools also runs the reducer to replay old actions, and the recorder keeps those
 * out of the journals.
 */
export interface Recorder {
  journals: Set<Step[]>;
  /** Wraps the reducer, so that the recorder sees each action and its result. */
  observe(reducer: OpaqueReducer): OpaqueReducer;
  /**
   * Wraps the store that runs the reducer, so that the recorder knows which action was dispatched.
   */
  attach(store: Store<unknown>): Store<unknown>;
}

let isRehearsing = false;

/**
 * Calls `run` with recording turned off. Use it to run reducers for a result that will not become
 * the store's state, which a recorder would otherwise mistake for a dispatch.
 */
export function rehearse<Result>(run: () => Result): Result {
  const wasRehearsing = isRehearsing;
  isRehearsing = true;
  try {
    return run();
  } finally {
    isRehearsing = wasRehearsing;
  }
}

function append(journal: Step[], step: Step): void {
  if (step.action.type !== ROLLBACK) journal.push(step);
  else journal.length = Math.max(0, journal.length - (step.action.undoes as number));
}

/**
 * Makes a recorder. Each time that a step's reducer has been run on some other state, `afterReplay`
 * is called with the store's real state, so that it can undo a reducer's side effects.
 */
export function createRecorder(afterReplay?: (state: unknown) => void): Recorder {
  const journals = new Set<Step[]>();
  let sent: UnknownAction | undefined;
  let latestState: unknown;
  // Under DevTools, `history` holds the actions that it could replay, and `replayed` holds the
  // steps that it is replaying now.
  let history: WeakSet<object> | undefined;
  let replayed: Step[] = [];

  function isDispatched(previous: unknown, action: UnknownAction): boolean {
    // When DevTools is further out than the recorder, it sends a wrapper whose `action` field is
    // the real action.
    if (action === sent || action === sent?.action) return true;
    // An enhancer further in may dispatch without passing through `attach`. Its action counts as
    // dispatched if it is new and is applied to the latest state.
    return Object.is(previous, latestState) && !isInit(action) && !history?.has(action);
  }

  function observe(reducer: OpaqueReducer): OpaqueReducer {
    const replay: OpaqueReducer = (state, action) => {
      try {
        return reducer(state, action);
      } finally {
        afterReplay?.(latestState);
      }
    };

    return (previous, action) => {
      if (isRehearsing) return reducer(previous, action);
      const isNews = isDispatched(previous, action);
      if (!isNews) followReplay(action, replayed);
      const state = reducer(previous, action);
      if (isNews) {
        sent = undefined;
        latestState = state;
        history?.add(action);
      }
      if (isNews && journals.size === 0) return state;

      const step = { previous, action, state, reducer: replay };
      for (const journal of isNews ? journals : [replayed]) append(journal, step);
      return state;
    };
  }

  function attach(store: Store<unknown>): Store<unknown> {
    if ('liftedStore' in store) history = new WeakSet();
    function catchUp(): void {
      latestState = store.getState();
      if (replayed.length > 0) replayed = [];
    }
    catchUp();
    store.subscribe(catchUp);

    return {
      ...store,
      dispatch(action, ...rest: unknown[]) {
        sent = action;
        try {
          return store.dispatch(action, ...rest);
        } finally {
          sent = undefined;
        }
      },
    };
  }

  return { journals, observe, attach };
}
