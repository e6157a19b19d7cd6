import type { Unsubscribe } from '../store/core/types.js';
import type { Hub, Listener } from './hub.js';
import { EVERYTHING } from './reads.js';

/** A Provider's link to its store, in the shape that libraries built on React Redux expect. */
export interface Subscription {
  /** Calls `listener` after every dispatch. Needs no `this`. */
  addNestedSub: (listener: () => void) => Unsubscribe;
  notifyNestedSubs: () => void;
  handleChangeWrapper: () => void;
  onStateChange?: (() => void) | null;
  isSubscribed: () => boolean;
  trySubscribe: () => void;
  tryUnsubscribe: () => void;
  getListeners: () => { get(): unknown[] };
}

export function createSubscription(hub: Hub): Subscription {
  // Keeps the hub listening to the store, and is filed apart from the real listeners.
  const holder: Listener = { wake() {} };
  return {
    addNestedSub(wake) {
      const listener = { wake };
      hub.file(listener, EVERYTHING);
      return () => hub.file(listener);
    },
    notifyNestedSubs: hub.notify,
    handleChangeWrapper: hub.notify,
    isSubscribed: () => !!holder.filed,
    trySubscribe: () => hub.file(holder, { sliceKey: '' }),
    tryUnsubscribe: () => hub.file(holder),
    getListeners: () => ({ get: () => [...(hub.files.get(undefined) ?? [])] }),
  };
}
