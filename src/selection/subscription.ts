import type { Unsubscribe } from '../store/core/types.js';
import type { Hub } from './hub.js';
import { Subscriber } from './Subscriber.js';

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
  const notify = (): void => hub.notify(true);
  const setSubscribed = (wanted: boolean) => (): void => {
    if (isSubscribed !== wanted) hub.retain(wanted ? 1 : -1);
    isSubscribed = wanted;
  };
  return {
    addNestedSub: (listener) => new Subscriber(hub, hub.root).subscribe(listener),
    notifyNestedSubs: notify,
    handleChangeWrapper: notify,
    isSubscribed: () => isSubscribed,
    trySubscribe: setSubscribed(true),
    tryUnsubscribe: setSubscribed(false),
    getListeners: () => ({
      get: () => [...new Set([...hub.files.values()].flatMap((file) => [...file]))],
    }),
  };
}
