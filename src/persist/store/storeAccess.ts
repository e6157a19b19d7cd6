// How an enhancer sits in its store: it follows the state, and can put slices into it.
import { REPLACE } from '../../redux/actions.js';
import { assertFunction } from '../../redux/errors.js';
import type { OpaqueCreator, OpaqueReducer, UnknownAction } from '../../redux/reduxTypes.js';
import {
  HOLD_DURING,
  holdDuring,
  INTERNALS,
  RESET,
  type EngineStore,
  type Step,
} from '../../shared/internals.js';
import { createRecorder } from '../../store/members/recorder.js';

const RESTORE = '@@hookdux/restoreSlices';

// A function under a symbol, so that no logger, check or DevTools panel gets to the slices.
const CHANGE: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.change');

type StateEdit = (state: unknown) => unknown;

/** What the store has done. A transaction is one of these, less what was rolled back. */
export interface StoreUpdate {
  state: unknown;
  steps: Step[];
  /** The DevTools panel made it, so it is not the app's doing. */
  isTimeTravel: boolean;
  /** The state comes from another visit's actions, which may be in the saved state already. */
  isImported: boolean;
}

export interface StoreAccess {
  store: EngineStore;
  /** Calls `listener` before any of the app's. */
  follow(listener: (update: StoreUpdate) => void): void;
  /** Tells the listener of anything that the store has yet to announce. */
  catchUp(): void;
  /** Changes the state. In place of the listener, `onRestored` gets the result before the app does. */
  restore(change: StateEdit, onRestored: (state: unknown) => void): void;
  /** Sets the state that DevTools starts over from. Undefined leaves that to the reducer. */
  setStart(state: unknown): void;
  preloadedState: unknown;
  /** Keeps a later `store.reset()` from bringing the preloaded state back. */
  forgetPreloaded(): void;
  /** Runs the reducer for a result that is not the store's. */
  rehearse: OpaqueReducer;
  /** Runs the reducer on the store's state, if an enhancer that watches it has last seen another. */
  remindWatchers(): void;
}

export function accessStore(
  create: OpaqueCreator,
  reducer: OpaqueReducer,
  preloadedState: unknown,
): StoreAccess {
  let watchersAreBehind = false;
  const recorder = createRecorder((state, action) => reducer(state, action));
  let start: unknown;
  let listener: ((update: StoreUpdate) => void) | undefined;
  let holdDepth = 0;
  let onRestored: ((state: unknown) => void) | undefined;
  let hasNewReducer = false;
  let willCatchUp = false;

  const rootReducer: OpaqueReducer = (previous, action) => {
    if (action.type === RESTORE) {
      const change = (action as { [CHANGE]?: StateEdit })[CHANGE];
      return change ? change(previous) : previous;
    }
    const state = recorder.reducer(previous, action);
    catchUpSoon();
    const startsOver = action.type === '@@INIT' && previous === preloadedState;
    return startsOver && start !== undefined ? start : state;
  };
  const inner: EngineStore = recorder.attach(create(rootReducer, preloadedState));
  let latest = inner.getState();

  // Members further in reduce their actions without this enhancer's reducer.
  const journal: Step[] = [];
  const { journals } = inner[INTERNALS] ?? recorder;

  function catchUp(): void {
    if (!listener || (holdDepth > 0 && !onRestored)) return;
    const [previous, state] = [latest, inner.getState()];
    latest = state;
    if (onRestored) {
      onRestored(state);
      onRestored = undefined;
      return;
    }
    const steps = journal.splice(0).filter(({ action }) => action.type !== RESTORE);
    const isTimeTravel = 'liftedStore' in inner && steps.length === 0 && !hasNewReducer;
    // DevTools takes a new reducer by replaying its history, with no action of its own.
    if (hasNewReducer && steps.length === 0) {
      steps.push({ previous, action: { type: REPLACE }, state, reducer });
    }
    hasNewReducer = false;
    if (steps.length === 0 && Object.is(previous, state)) return;
    hold(() =>
      listener!({ state, steps, isTimeTravel, isImported: recorder.hasImportedHistory() }),
    );
  }

  /** Toolkit, if it is further in, announces a batched action a frame later. A closing page has no such frame. */
  function catchUpSoon(): void {
    if (willCatchUp || !listener) return;
    willCatchUp = true;
    void Promise.resolve().then(() => {
      willCatchUp = false;
      catchUp();
    });
  }

  function follow(next: (update: StoreUpdate) => void): void {
    listener = next;
    journals.add(journal);
    remindWatchers();
    inner.subscribe(catchUp);
  }

  function restore(change: StateEdit, callback: (state: unknown) => void): void {
    watchersAreBehind = true;
    onRestored = callback;
    try {
      inner.dispatch({ type: RESTORE, [CHANGE]: change });
    } finally {
      onRestored = undefined;
    }
  }

  /** The listener hears only afterwards of what is dispatched during `run`. */
  function hold<Result>(run: () => Result): Result {
    holdDepth++;
    try {
      return run();
    } finally {
      holdDepth--;
      remindWatchers();
      catchUp();
    }
  }

  function rehearseReducer(state: unknown, action: UnknownAction): unknown {
    watchersAreBehind = true;
    const { error } = console;
    if (process.env.NODE_ENV !== 'production') {
      // `combineReducers` warns of a key that it has no reducer for, as with a saved lazy slice.
      console.error = (...args) => /^Unexpected keys? /.test(String(args[0])) || error(...args);
    }
    try {
      return reducer(state, action);
    } finally {
      if (process.env.NODE_ENV !== 'production') console.error = error;
    }
  }

  function forgetPreloaded(): void {
    // The store's `reset` is from an enhancer further in, or from one whose reducer is inside this one's.
    inner[INTERNALS]?.forgetPreloaded();
    try {
      rehearseReducer(inner.getState(), { type: RESET, keys: [], preloaded: false });
    } catch {
      // A reducer that needs to be given a state cannot be reset at all.
    }
  }

  function remindWatchers(): void {
    try {
      if (watchersAreBehind) rehearseReducer(inner.getState(), { type: REPLACE });
    } catch {
      // Only the watchers needed this call.
    }
    watchersAreBehind = false;
  }

  const store: EngineStore = {
    ...inner,
    replaceReducer(next) {
      assertFunction('replaceReducer', 'the reducer', next);
      reducer = next;
      hasNewReducer = true;
      inner.replaceReducer(rootReducer);
    },
    [HOLD_DURING]: (run) => hold(() => holdDuring(inner, run)),
  };

  return {
    store,
    follow,
    catchUp,
    restore,
    setStart: (state) => void (start = state),
    preloadedState,
    forgetPreloaded,
    rehearse: rehearseReducer,
    remindWatchers,
  };
}
