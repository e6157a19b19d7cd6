import type { Slices } from '../store/core/combineReducers.js';
import { isPlainObject } from '../store/core/isPlainObject.js';
import type { Store, Unsubscribe } from '../store/core/types.js';
import { haveSameKeys } from './reads.js';
import { Subscriber, type Registry } from './Subscriber.js';

export interface Hub extends Registry {
  /** Subscribers by the key they read. Those under `undefined` depend on everything. */
  files: Map<string | undefined, Set<Subscriber>>;
  /** Counts users up or down. The hub listens to the store while it has any. */
  retain(change: 1 | -1): void;
  notify(everyone?: boolean): void;
}

// When one key keeps waking most of a crowd, tracking is pure cost, so it rests until that ends.
const CROWD = 200;
const HOT_STREAK = 8;

/** Makes the one store listener that wakes the subscribers whose keys changed. */
export function createHub(store: Store<unknown>, tracking: boolean): Hub {
  const files: Hub['files'] = new Map();
  let users = 0;
  let unsubscribe: Unsubscribe | undefined;
  let notified: unknown;
  // Someone read a state of which we were never told, so comparing two others proves nothing.
  let sawUntoldState = false;
  let crowdedKey: string | undefined;
  let streak = 0;

  function notify(everyone?: boolean): void {
    const before = notified as Slices;
    const after = (notified = store.getState()) as Slices;
    everyone ||= sawUntoldState || !isPlainObject(before) || !isPlainObject(after);
    sawUntoldState = false;
    const hasChanged = (key: string): boolean => everyone || !Object.is(before[key], after[key]);
    files.forEach((subscribers, key) => {
      if (key !== undefined && !hasChanged(key)) return;
      if (key !== undefined && subscribers.size > Math.max(CROWD, users / 2)) crowdedKey = key;
      for (const subscriber of subscribers) subscriber.enqueue();
    });
    streak = crowdedKey !== undefined && hasChanged(crowdedKey) ? streak + 1 : 0;
    if (streak === 0) crowdedKey = undefined;
    hub.tracking = tracking && streak < HOT_STREAK;
    hub.root.drain();
  }

  function retain(change: number): void {
    users += change;
    if (users === 0) {
      unsubscribe?.();
      unsubscribe = undefined;
    } else if (!unsubscribe) {
      notified = store.getState();
      sawUntoldState = false;
      unsubscribe = store.subscribe(() => notify());
    }
  }

  function file(subscriber: Subscriber): void {
    let read = (subscriber.filed = subscriber.selection?.reads);
    do files.set(read?.key, (files.get(read?.key) ?? new Set<Subscriber>()).add(subscriber));
    while ((read = read?.next));
  }

  function unfile(subscriber: Subscriber): void {
    let read = subscriber.filed;
    do {
      const subscribers = files.get(read?.key)!;
      subscribers.delete(subscriber);
      if (subscribers.size === 0) files.delete(read?.key);
    } while ((read = read?.next));
  }

  const hub = {
    store,
    tracking,
    files,
    retain,
    notify,
    getState() {
      const state = store.getState();
      if (state !== notified) sawUntoldState = true;
      return state;
    },
    add(subscriber) {
      retain(1);
      file(subscriber);
    },
    remove(subscriber) {
      unfile(subscriber);
      retain(-1);
    },
    refile(subscriber) {
      const reads = subscriber.selection?.reads;
      if (haveSameKeys(subscriber.filed, reads)) {
        // The older list would keep its superseded slices alive.
        subscriber.filed = reads;
      } else {
        unfile(subscriber);
        file(subscriber);
      }
    },
  } as Hub;
  hub.root = new Subscriber(hub);
  return hub;
}
