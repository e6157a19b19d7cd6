import type { Unsubscribe } from '../store/core/types.js';
import { join, type Hub } from './hub.js';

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
  const hold = (isHeld: boolean) => (): void => {
    hub.isHeld = isHeld;
    hub.listen();
  };
  return {
    addNestedSub: (wake) => join(hub, { wake }),
    notifyNestedSubs: hub.notify,
    handleChangeWrapper: hub.notify,
    isSubscribed: () => !!hub.isHeld,
    trySubscribe: hold(true),
    tryUnsubscribe: hold(false),
    getListeners: () => ({ get: () => [...(hub.files.get(undefined) ?? [])] }),
  };
}
