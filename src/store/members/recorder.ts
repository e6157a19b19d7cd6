import { isInit } from '../../redux/actions.js';
import type { OpaqueReducer, Store, UnknownAction } from '../../redux/reduxTypes.js';
import { ROLLBACK, type Step } from '../../shared/internals.js';
import { followReplay } from './rollback.js';

/**
 * A recorder writes each dispatched action to the journals, as a step (both are defined in
 * internals.ts). It leaves out the reducer's other calls, such as DevTools' replays of old actions.
 */
export interface Recorder {
  journals: Set<Step[]>;
  /** The store must be made from this reducer. */
  reducer: OpaqueReducer;
  /** Wraps that store, so that the recorder knows which action was dispatched. */
  attach(store: Store<unknown>): Store<unknown>;
  usesReduxPersist(): boolean;
  /** Whether DevTools has replayed actions that this store never had, as its Persist button does. */
  hasImportedHistory(): boolean;
}

/** A Redux store shows that its reducer is running only by throwing from `getState`. */
export function isReducing(store: Store<unknown>): boolean {
  try {
    store.getState();
    return false;
  } catch {
    return true;
  }
}

function append(journal: Step[], step: Step): void {
  if (step.action.type !== ROLLBACK) journal.push(step);
  else journal.length = Math.max(0, journal.length - (step.action.undoes as number));
}

export function createRecorder(reducer: OpaqueReducer): Recorder {
  const journals = new Set<Step[]>();
  let store: Store<unknown> | undefined;
  let sent: UnknownAction | undefined;
  let latestState: unknown;
  let isSavedByReducer = false;
  // Under DevTools, `history` holds the actions that it could replay, and `replayed` holds the
  // steps that it is replaying now.
  let history: WeakSet<object> | undefined;
  let replayed: Step[] = [];
  let hasStartedOver = false;
  let hasImported = false;

  function record(previous: unknown, action: UnknownAction): unknown {
    // When DevTools is further out, it sends a wrapper whose `action` field is the real action.
    const wasSent = action === sent || action === sent?.action;
    // `persist` also runs the reducer for results that do not become the store's state.
    if (!wasSent && !(store && isReducing(store))) return reducer(previous, action);
    // An enhancer further in may dispatch too. Its action is new, and meets the latest state.
    const isLatest = Object.is(previous, latestState);
    const isNew = !isInit(action) && !history?.has(action);
    const isDispatched = wasSent || (isLatest && isNew && !hasStartedOver);
    hasStartedOver ||= !!history && isInit(action);
    hasImported ||= hasStartedOver && isNew && !wasSent;

    if (!isDispatched) followReplay(action, replayed);
    history?.add(action);
    const state = reducer(previous, action);
    if (isDispatched) {
      sent = undefined;
      latestState = state;
      isSavedByReducer ||= action.type === 'persist/PERSIST';
      if (journals.size === 0) return state;
    }
    const step = { previous, action, state, reducer, isSavedByReducer };
    for (const journal of isDispatched ? journals : [replayed]) append(journal, step);
    return state;
  }

  function attach(inner: Store<unknown>): Store<unknown> {
    store = inner;
    if ('liftedStore' in inner) history = new WeakSet();
    function catchUp(): void {
      latestState = inner.getState();
      hasStartedOver = false;
      if (replayed.length > 0) replayed = [];
    }
    catchUp();
    inner.subscribe(catchUp);

    return {
      ...inner,
      dispatch(action, ...rest: unknown[]) {
        sent = action;
        try {
          return inner.dispatch(action, ...rest);
        } finally {
          sent = undefined;
        }
      },
    };
  }

  return {
    journals,
    reducer: record,
    attach,
    usesReduxPersist: () => isSavedByReducer,
    hasImportedHistory: () => hasImported,
  };
}
