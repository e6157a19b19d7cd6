import type { Unsubscribe } from '../../redux/reduxTypes.js';
import type { Hub } from './Hub.js';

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
  let isSubscribed = false;
  return {
    addNestedSub(callback) {
      // The wrapper lets one callback subscribe twice.
      const listener = (): void => callback();
      hub.retain();
      hub.nestedSubs.add(listener);
      return () => void (hub.nestedSubs.delete(listener) && hub.release());
    },
    notifyNestedSubs: hub.notify,
    handleChangeWrapper: hub.notify,
    isSubscribed: () => isSubscribed,
    trySubscribe() {
      if (!isSubscribed) hub.retain();
      isSubscribed = true;
    },
    tryUnsubscribe() {
      if (isSubscribed) hub.release();
      isSubscribed = false;
    },
    getListeners: () => ({
      get: () => [...hub.awake, ...(hub.tracker?.skipped ?? []), ...hub.nestedSubs],
    }),
  };
}
