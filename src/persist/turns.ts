// A write reads the saved text, changes its own slices and writes the text back. Nobody else may
// write meanwhile: neither another store in this page, nor another tab.
import { hasOwn } from '../store/core/objects.js';
import type { PersistStorage } from './options.js';
import { run, type Task } from './task.js';

/** A browser takes a moment to show one tab's localStorage to the next. */
const HANDOVER_MS = 10;

const queues = new WeakMap<object, Map<string, Promise<void>>>();

function queuesOf(storage: PersistStorage): Map<string, Promise<void>> {
  // A function that makes stores may wrap the same methods anew each time.
  const identity = hasOwn(storage, 'getItem') ? storage.getItem : storage;
  if (!queues.has(identity)) queues.set(identity, new Map());
  return queues.get(identity)!;
}

/** Resolves when this page's turns at the key have ended. Undefined if none is under way. */
export const turnsUnderWay = (storage: PersistStorage, key: string): Promise<void> | undefined =>
  queuesOf(storage).get(key);

/** Runs a task that does not fail: at once if it can, which is all that a closing page has time for. */
export function takeTurn(
  storage: PersistStorage,
  key: string,
  task: Task,
): Promise<void> | undefined {
  const queue = queuesOf(storage);
  const turn = queue.get(key)?.then(() => run(task)) ?? run(task);
  if (!turn) return undefined;
  const last = turn.then(() => {
    if (queue.get(key) === last) queue.delete(key);
  });
  queue.set(key, last);
  return last;
}

/** Runs `action` while no other tab does, where the browser has Web Locks. */
export function withTabLock(
  key: string,
  action: () => Promise<void> | undefined,
): Promise<void> | undefined {
  const locks = globalThis.navigator?.locks as LockManager | undefined;
  if (!locks) return action();
  return new Promise((resolve) => {
    locks
      .request(`hookdux:${key}`, async () => {
        resolve(await action());
        await new Promise((release) => setTimeout(release, HANDOVER_MS));
      })
      // A sandboxed frame may take no locks.
      .catch(() => resolve(action()));
  });
}
