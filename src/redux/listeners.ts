import { assertFunction } from './errors.js';
import type { Unsubscribe } from './reduxTypes.js';

type Listener = () => void;

export interface Listeners {
  subscribe(listener: Listener): Unsubscribe;
  /**
   * Returns the current listeners. Subscribing or unsubscribing later does not change the returned
   * list, so it is safe to do during a notification.
   */
  list(): readonly Listener[];
}

/** Makes a list of listeners. `assertIdle` must throw while the store's reducer is running. */
export function createListeners(assertIdle: (call: string) => void): Listeners {
  // The key is the unsubscribe function, because the same listener may be added twice.
  const listeners = new Map<Unsubscribe, Listener>();
  let snapshot: Listener[] | undefined;

  function subscribe(listener: Listener): Unsubscribe {
    assertFunction('subscribe', 'the listener', listener);
    assertIdle('subscribe');
    function unsubscribe(): void {
      if (!listeners.has(unsubscribe)) return;
      assertIdle('unsubscribe');
      listeners.delete(unsubscribe);
      snapshot = undefined;
    }
    listeners.set(unsubscribe, listener);
    snapshot = undefined;
    return unsubscribe;
  }

  return { subscribe, list: () => (snapshot ??= [...listeners.values()]) };
}
