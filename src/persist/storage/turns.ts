// Between a store's read and its write, no other store may write, in this page or in another tab.
import { hasOwn } from '../../redux/objects.js';
import type { PersistOptions } from '../persistOptions.js';
import { getBrowser } from './browser.js';
import { run, type Task } from './task.js';

/** A browser takes a moment to show one tab's localStorage to the next. */
const HANDOVER_MS = 10;
/** A tab that holds the lock for this long is frozen or shows a dialog, and loses it. */
const MAX_LOCK_WAIT_MS = 2000;

const queues = new WeakMap<object, Map<string, Promise<void>>>();

function queuesOf({ storage }: PersistOptions): Map<string, Promise<void>> {
  // A function that makes stores may wrap the same methods anew each time.
  const own = typeof storage === 'string' ? undefined : storage;
  const identity = own && hasOwn(own, 'getItem') ? own.getItem : (own ?? window);
  if (!queues.has(identity)) queues.set(identity, new Map());
  return queues.get(identity)!;
}

/** Resolves when this page's turns at the key have ended. Undefined if none is under way. */
export const turnsUnderWay = (options: PersistOptions): Promise<void> | undefined =>
  queuesOf(options).get(options.key);

/** Runs a task that does not fail: at once if it can, which is all that a closing page has time for. */
export function takeTurn(options: PersistOptions, task: Task): Promise<void> | undefined {
  const { key } = options;
  const queue = queuesOf(options);
  const turn = queue.get(key)?.then(() => run(task)) ?? run(task);
  if (!turn) return undefined;
  const last = turn.then(() => {
    if (queue.get(key) === last) queue.delete(key);
  });
  queue.set(key, last);
  return last;
}

/**
 * Runs `action` while no other tab does, where the browser has Web Locks. It resolves only once the
 * lock is free again, so that the caller may go on to open a dialog.
 */
export function withTabLock(
  key: string,
  action: () => Promise<void> | undefined,
  needsHandover: boolean,
): Promise<void> | undefined {
  const locks = getBrowser()?.navigator?.locks;
  if (!locks) return action();

  const name = `hookdux:${key}`;
  const askedAt = Date.now();
  const handOver = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, HANDOVER_MS));
  async function runHoldingLock(): Promise<void> {
    // A tab that had to wait, or was blocked by a dialog, may have yet to see the last write.
    if (needsHandover && Date.now() - askedAt >= HANDOVER_MS) await handOver();
    await action();
    if (needsHandover) await handOver();
  }
  let running: Promise<void> | undefined;
  const runOnce = (): Promise<void> => (running ??= runHoldingLock());
  return (
    locks
      .request(name, { signal: AbortSignal.timeout?.(MAX_LOCK_WAIT_MS) }, runOnce)
      .catch(() => running ?? locks.request(name, { steal: true }, runOnce))
      // A sandboxed frame may take no locks.
      .catch(runOnce)
  );
}
