import { isInit } from '../core/actions.js';
import type { OpaqueReducer, Store, UnknownAction } from '../core/types.js';
import { ROLLBACK, type Step } from '../internals.js';
import { followReplay } from './rollback.js';

/** Tells the actions that are dispatched from those that DevTools replays, and records the first. */
export interface Recorder {
  journals: Set<Step[]>;
  /** Wraps the reducer to record. */
  observe(reducer: OpaqueReducer): OpaqueReducer;
  /** Wraps the store that runs it. */
  attach(store: Store<unknown>): Store<unknown>;
}

let isRehearsing = false;

/** Runs reducers for a result that is not the store's, so that no recorder takes it for one. */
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

/** `afterReplay` gets the store's real state, each time that a step has been run on another. */
export function createRecorder(afterReplay?: (state: unknown) => void): Recorder {
  const journals = new Set<Step[]>();
  let sent: UnknownAction | undefined;
  let latestState: unknown;
  // Under DevTools, the actions that it could replay, and those that it is replaying now.
  let history: WeakSet<object> | undefined;
  let replayed: Step[] = [];

  function isDispatched(previous: unknown, action: UnknownAction): boolean {
    // DevTools, when it is further out, sends a wrapper whose `action` is the real one.
    if (action === sent || action === sent?.action) return true;
    // An enhancer further in may dispatch too.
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
