import { isPlainObject } from '../store/core/objects.js';
import type { Slices } from '../store/core/slices.js';
import type { Store, Unsubscribe } from '../store/core/types.js';
import { CROWD, MAX_HEAT, REST, TRACKING_COST } from './limits.js';
import { haveSameKeys, type Read } from './reads.js';

export interface Listener {
  /** The keys under which the hub has this. */
  filed?: Read | undefined;
  wake(): unknown;
}

/** The one store listener of a Provider. It wakes those of its own whose keys changed. */
export interface Hub {
  store: unknown;
  /** The state as of the last `refresh`. */
  latestState?: unknown;
  /** Stands for that state. Storing a young object in every selection is far slower. */
  stamp?: symbol;
  /** Ticks when the state changes or a subscriber commits. */
  clock: number;
  isTracking: boolean;
  files: Map<string | undefined, Set<Listener>>;
  refresh(): void;
  notify(): void;
  /** Files `listener` under `reads`, or with none removes it. An empty hub leaves the store. */
  file(listener: Listener, reads?: Read): void;
}

export function createHub(store: Store<unknown>, tracking: boolean): Hub {
  const files: Hub['files'] = new Map();
  // A render may see a state before the store announces it, or one that is then rolled back.
  const changedKeys = new Set<string | undefined>();
  let unsubscribe: Unsubscribe | undefined;
  let listenerCount = 0;
  // Rises when one key wakes a crowd, and drifts back to zero. Below zero, tracking rests.
  let heat = 0;

  function advance(before: Slices, after: Slices): void {
    const isComparable = isPlainObject(before) && isPlainObject(after);
    files.forEach((file, key) => {
      if (isComparable && Object.is(before[key!], after[key!])) return;
      changedKeys.add(key);
      if (file.size > CROWD + listenerCount / TRACKING_COST) heat += TRACKING_COST;
    });
    heat = heat > MAX_HEAT ? -REST : heat - Math.sign(heat);
    hub.isTracking = tracking && heat >= 0;
    hub.latestState = after;
    hub.stamp = Symbol();
    hub.clock++;
  }

  const hub: Hub = {
    store,
    clock: 1,
    isTracking: tracking,
    files,
    refresh() {
      const state = store.getState();
      if (!Object.is(hub.latestState, state)) advance(hub.latestState as Slices, state as Slices);
    },
    notify() {
      hub.refresh();
      for (const key of changedKeys.add(undefined)) {
        changedKeys.delete(key);
        files.get(key)?.forEach((listener) => listener.wake());
      }
    },
    file(listener, reads) {
      if (!haveSameKeys(listener.filed, reads)) {
        if (!listener.filed) listenerCount++;
        if (!reads) listenerCount--;
        for (let read = listener.filed; read; read = read.earlier) {
          const file = files.get(read.sliceKey)!;
          file.delete(listener);
          if (!file.size) files.delete(read.sliceKey);
        }
        for (let read = reads; read; read = read.earlier) {
          files.set(read.sliceKey, (files.get(read.sliceKey) ?? new Set<Listener>()).add(listener));
        }
        if (files.size) unsubscribe ??= store.subscribe(hub.notify);
        else {
          unsubscribe?.();
          unsubscribe = undefined;
        }
      }
      // Even for the same keys, as the older list would keep its superseded slices alive.
      listener.filed = reads;
    },
  };
  return hub;
}
