import type { Unsubscribe } from '../../redux/reduxTypes.js';
import type { Hub } from '../hub.js';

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

const stayOpen = (): void => {};

export function createSubscription(hub: Hub): Subscription {
  let unsubscribe: Unsubscribe | undefined;
  return {
    // The wrapper lets one callback subscribe twice.
    addNestedSub: (listener) => hub.subscribe(() => listener()),
    notifyNestedSubs: hub.notify,
    handleChangeWrapper: hub.notify,
    isSubscribed: () => hub.listeners.has(stayOpen),
    trySubscribe: () => void (unsubscribe = hub.subscribe(stayOpen)),
    tryUnsubscribe: () => unsubscribe?.(),
    getListeners: () => ({
      get: () => [...hub.listeners].filter((listener) => listener !== stayOpen),
    }),
  };
}
