import { isPlainObject } from '../store/core/objects.js';
import { shallowEqual } from '../store/shallowEqual.js';
import { report } from './failures.js';
import { encode } from './format.js';
import { createJsonWarner } from './jsonWarnings.js';
import type { PersistOptions, PersistStorage } from './options.js';

const COALESCE_MS = 50;
// Mobile browsers may end a hidden page with no `pagehide`.
const LEAVING_EVENTS = ['pagehide', 'visibilitychange'];

export interface Writer {
  /** Allows writing. `stored` is what need not be written; `unusable` is text to back up first. */
  open(stored: unknown, unusable?: string): void;
  /** Plans a write if there is something new to save. */
  schedule(): void;
  flush(): Promise<void>;
  /** Removes the text, and writes no more until the snapshot differs from `cleared`. */
  clear(cleared: unknown): Promise<void>;
}

// A snapshot is a new object each time. A root that is no plain object is saved as it is.
const isSame = (a: unknown, b: unknown): boolean =>
  isPlainObject(a) && isPlainObject(b) ? shallowEqual(a, b) : Object.is(a, b);

async function backUp(storage: PersistStorage, key: string, text: string): Promise<void> {
  for (let number = 1; ; number++) {
    const backupKey = `${key}.backup.${number}`;
    const existing = (await storage.getItem(backupKey)) ?? text;
    if (existing === text) return void (await storage.setItem(backupKey, text));
  }
}

/** Writes snapshots to the storage, one at a time and in order. */
export function createWriter(
  getStorage: () => PersistStorage,
  options: PersistOptions,
  takeSnapshot: () => unknown,
): Writer {
  const { key } = options;
  const warnOfLoss =
    process.env.NODE_ENV !== 'production' && !options.serialize && createJsonWarner(key);
  let isOpen = false;
  let stored: unknown;
  let planned: unknown;
  let toBackUp: string | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let last: Promise<void> | undefined;

  // An idle queue starts its task at once, which is all that a closing page has time for.
  function enqueue(problem: string, task: () => Promise<void>): Promise<void> {
    const run = (): Promise<void> =>
      task().catch((error: unknown) => report(options, problem, error));
    const done = (last = (last ? last.then(run) : run()).then(() => {
      if (last === done) last = undefined;
    }));
    return done;
  }

  async function write(): Promise<void> {
    const snapshot = takeSnapshot();
    if (!isOpen || isSame(snapshot, stored)) return;
    planned = snapshot;
    if (warnOfLoss) warnOfLoss(snapshot);
    const text = encode(snapshot, options);
    if (toBackUp !== undefined) await backUp(getStorage(), key, toBackUp);
    toBackUp = undefined;
    await getStorage().setItem(key, text);
    stored = snapshot;
  }

  function cancel(): void {
    clearTimeout(timer);
    timer = undefined;
    for (const event of LEAVING_EVENTS) globalThis.removeEventListener?.(event, flush);
  }

  function flush(): Promise<void> {
    cancel();
    return enqueue('could not save, and will try again at the next change', write);
  }

  function schedule(): void {
    if (!isOpen || timer !== undefined || isSame(takeSnapshot(), planned)) return;
    timer = setTimeout(flush, COALESCE_MS);
    // Added only while a write waits, so that a dropped store can be collected.
    for (const event of LEAVING_EVENTS) globalThis.addEventListener?.(event, flush);
  }

  function open(snapshot: unknown, unusable?: string): void {
    isOpen = true;
    stored = planned = snapshot;
    toBackUp = unusable;
    schedule();
  }

  function clear(cleared: unknown): Promise<void> {
    cancel();
    return enqueue('could not clear the storage', async () => {
      await getStorage().removeItem(key);
      open(cleared);
    });
  }

  return { open, schedule, flush, clear };
}
