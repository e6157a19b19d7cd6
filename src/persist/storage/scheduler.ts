import type { PersistOptions } from '../persistOptions.js';

/** Only the first two say that the page is going. Mobile browsers may end it after the third. */
const LEAVING_EVENTS = ['beforeunload', 'pagehide', 'visibilitychange'];
const THROTTLE_MS = 50;
/** A storage copies the whole text on each write, so by default a large one is written less often. */
const CHARACTERS_PER_MS = 20_000;

export interface Scheduled {
  hasWork(): boolean;
  /** The length of the saved text. */
  getLength(): number;
  save(): Promise<void> | undefined;
  /** Saves with no wait that can be avoided. */
  hurry(isClosing?: boolean): Promise<void> | undefined;
}

export interface Scheduler {
  /** Plans a write, if there is work: straight after the running code, or when `throttle` allows. */
  schedule(): void;
  /** Writes as soon as `ready` has resolved, in place of any planned write. */
  flush(ready?: Promise<void>): Promise<void>;
}

/** The keys whose writes are planned, under way, or have failed. */
const busy = new Map<Scheduled, string>();

/** Starts this page's planned writes to `key`, so that a new store does not read what is outdated. */
export function hurryWrites(key: string): Promise<void>[] {
  return [...busy].flatMap(([writer, itsKey]) => (itsKey === key && writer.hurry()) || []);
}

export function createScheduler(options: PersistOptions, writer: Scheduled): Scheduler {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let lastWrite = -Infinity;
  let flushes = 0;
  let hasNews = false;

  const onLeaving = ({ type }: Event): void => void writer.hurry(type !== 'visibilitychange');

  // Only while a write waits, so that a dropped store can be collected.
  function setBusy(isBusy: boolean): void {
    if (isBusy === busy.has(writer)) return;
    if (isBusy) busy.set(writer, options.key);
    else busy.delete(writer);
    const method = isBusy ? 'addEventListener' : 'removeEventListener';
    for (const type of LEAVING_EVENTS) globalThis.window?.[method]?.(type, onLeaving);
  }

  function plan(): void {
    const { throttle = Math.max(THROTTLE_MS, writer.getLength() / CHARACTERS_PER_MS) } = options;
    const delay = lastWrite + throttle - performance.now();
    if (delay > 0) timer = setTimeout(flushAsPlanned, delay);
    else void Promise.resolve().then(flushAsPlanned);
  }

  function flushAsPlanned(): void {
    if (flushes === 0 && hasNews) void flush();
  }

  async function flush(ready?: Promise<void>): Promise<void> {
    clearTimeout(timer);
    flushes++;
    if (ready) await ready;
    hasNews = false;
    const hadWork = writer.hasWork();
    const saving = writer.save();
    if (saving) await saving;
    flushes--;
    if (hadWork) lastWrite = performance.now();
    if (flushes > 0) return;
    hasNews &&= writer.hasWork();
    if (hasNews) plan();
    // A write that failed is tried once more as the page closes. A server has no page to wait for.
    setBusy(hasNews || (writer.hasWork() && !!globalThis.window?.addEventListener));
  }

  function schedule(): void {
    if (!writer.hasWork()) return;
    if (!hasNews && flushes === 0) plan();
    hasNews = true;
    setBusy(true);
    // A listener added during an event does not hear it.
    const event = globalThis.window?.event;
    if (event && LEAVING_EVENTS.includes(event.type)) onLeaving(event);
  }

  return { schedule, flush };
}
