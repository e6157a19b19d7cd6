import type { Store, Unsubscribe } from '../redux/reduxTypes.js';
import type { Reader } from './hooks/useSelector.js';
import { NOTHING, type Selection, type StampedState } from './selection.js';

/** The inspector follows a Provider through this. */
export interface Observer {
  onDispatch(): void;
  /** The selector is about to run. */
  onRun(selection: Selection): void;
  /** An extra has answered for the selector, which did not run. */
  onSkip(selection: Selection): void;
  /** The reader has begun to follow the store, or has stopped. */
  onMountChange(reader: Reader, isMounted: boolean): void;
  /** A hook or a `connect` wrapper is rendering with `value`. `reader.rendered` is the last one. */
  onRender(reader: Reader, selection: Selection, value: unknown): void;
}

/** A Provider's one subscription to its store, which it holds while it has listeners itself. */
export interface Hub {
  readonly listeners: ReadonlySet<() => void>;
  readonly observers: Observer[];
  /** Asks the store each time, because Toolkit may change the state long before it notifies. */
  readState(): StampedState;
  subscribe(listener: () => void): Unsubscribe;
  notify(): void;
}

export function createHub(store: Pick<Store<unknown>, 'getState' | 'subscribe'>): Hub {
  const listeners = new Set<() => void>();
  const observers: Observer[] = [];
  let current: StampedState = { state: NOTHING, stamp: NOTHING };
  let unsubscribe: Unsubscribe | undefined;

  function readState(): StampedState {
    const state = store.getState();
    if (!Object.is(state, current.state)) current = { state, stamp: Symbol() };
    return current;
  }

  function notify(): void {
    // This lets go of the last state, even if no component reads the new one.
    readState();
    for (const observer of observers) observer.onDispatch();
    for (const listener of listeners) listener();
  }

  function subscribe(listener: () => void): Unsubscribe {
    if (listeners.size === 0) unsubscribe = store.subscribe(notify);
    listeners.add(listener);
    return () => {
      // A stub store in a test may have returned nothing.
      if (listeners.delete(listener) && listeners.size === 0) unsubscribe?.();
    };
  }

  return { listeners, observers, readState, subscribe, notify };
}

/** A state that the store does not hold, such as the server's, is its own stamp. */
export function withStamp(hub: Hub, state: unknown): StampedState {
  const current = hub.readState();
  return Object.is(state, current.state) ? current : { state, stamp: state };
}
