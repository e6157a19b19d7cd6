import { assertFunction } from './errors.js';
import type { Unsubscribe } from './types.js';

type Listener = () => void;

export interface Listeners {
  subscribe(listener: Listener): Unsubscribe;
  /** Those subscribed now. Later changes leave the list alone. */
  list(): readonly Listener[];
}

/** `assertIdle` throws while the store's reducer runs. */
export function createListeners(assertIdle: (call: string) => void): Listeners {
  // Keyed by the unsubscribe function, since one listener may be added twice.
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
