// A purge leaves its time under a second key, and every text says which purge it came
// after. A store that finds a new time forgets all that it had, and a text with an older one is void.
import type { PersistOptions } from '../persistOptions.js';
import { removeBackups } from './backups.js';
import { getBrowser, isNativeApp, purgePlaceOf, sideKeyOf, storageOf } from './browser.js';
import { isWrittenAfter } from './format.js';
import { hasText, readText } from './readText.js';
import { wait, type Task } from './task.js';

/** A purge has these steps. The text goes first, since a full storage may have no room for the time. */
const STEPS = ['removeText', 'removeSideText', 'leaveTime', 'removeBackups'] as const;
const PLANS = {
  all: STEPS,
  text: ['removeText', 'removeSideText'],
  'side text': ['removeSideText'],
} as const;

/** The purges of one key: those of other tabs, and what is left to do of this store's own. */
export class Purges {
  /** The time of the last purge, or zero if there was none. Undefined until it has been read. */
  time: number | undefined;
  /** A server has no tabs to hear from, and Next.js refuses to prerender what reads the clock. */
  private readonly createdAt = getBrowser() || isNativeApp() ? Date.now() : Infinity;
  private readonly dueSteps = new Set<(typeof STEPS)[number]>();
  /** The time of this store's purge, once it has tried to leave it, and once other tabs can see it. */
  private triedTime: number | undefined;
  ownTime: number | undefined;

  constructor(private readonly options: PersistOptions) {}

  get isDue(): boolean {
    return this.dueSteps.size > 0;
  }

  /** A storage may never take the time, so a failure to leave it must not stop saving. */
  get holdsUpWrites(): boolean {
    return [...this.dueSteps].some((step) => step !== 'leaveTime' || this.triedTime === undefined);
  }

  plan(what: keyof typeof PLANS): void {
    this.ownTime = undefined;
    if (what === 'all') this.triedTime = undefined;
    for (const step of PLANS[what]) this.dueSteps.add(step);
  }

  /** Takes every step, although one may fail, and calls `onProgress` if any worked. The rest stay due. */
  *carryOut(onProgress: () => void): Task {
    const errors: unknown[] = [];
    let hasProgressed = false;
    for (const step of STEPS) {
      try {
        if (!this.dueSteps.delete(step)) continue;
        yield* step === 'removeBackups' ? removeBackups(this.options) : this[step]();
        hasProgressed = true;
      } catch (error) {
        this.dueSteps.add(step);
        errors.push(error);
      }
    }
    if (hasProgressed) onProgress();
    if (errors.length > 0) throw errors[0];
  }

  /** Starts the urgent steps together, for a closing page that will see no answer. */
  startAtOnce(writeKept: () => unknown): unknown[] {
    // If the time is out already, the text may be the next user's.
    if (this.ownTime !== undefined) return [];
    const { options, dueSteps } = this;
    const remove = (key: string): unknown => storageOf(options).removeItem(key);
    const isPurge = dueSteps.has('leaveTime') && this.holdsUpWrites;
    return [
      (isPurge || dueSteps.has('removeText')) && remove(options.key),
      Promise.allSettled([remove(sideKeyOf(options.key))]),
      ...(isPurge ? [this.writeTime(this.time), writeKept()] : []),
    ];
  }

  /** A storage that has never answered for this key may refuse every key that it lacks, and must still work. */
  *readTime(): Task<number | undefined> {
    try {
      return Number(yield* readText(...purgePlaceOf(this.options))) || 0;
    } catch (error) {
      if (this.time !== undefined) throw error;
      return undefined;
    }
  }

  /** Takes in a time that has been read. Returns whether it tells of a purge that is news. */
  follow(time: number | undefined): boolean {
    if (time === undefined || this.isDue) return false;
    const known = this.time;
    // An emptied storage has lost the time, which must not count as news if it comes back.
    this.time = time || (known ?? 0);
    // A store that has never read the time can only tell whether the purge came in its own life.
    if (known === undefined) return time > this.createdAt && time <= Date.now();
    return time > 0 && time !== known;
  }

  private *removeText(): Task {
    const { options, ownTime } = this;
    const storage = storageOf(options);
    const read = (): Task<string> => readText(storage, options.key);
    // On a retry, another tab may already have saved the next user's state.
    if (ownTime && isWrittenAfter(ownTime, yield* read(), options)) return;
    try {
      yield* wait(storage.removeItem(options.key));
    } catch (error) {
      // A storage of files may refuse to remove what is not there.
      if (yield* read()) throw error;
    }
  }

  /** Most apps never have this text, so a storage that will not say is taken to have none. */
  private *removeSideText(): Task {
    const [storage, key] = [storageOf(this.options), sideKeyOf(this.options.key)];
    try {
      yield* wait(storage.removeItem(key));
    } catch (error) {
      if (yield* hasText(storage, key)) throw error;
    }
  }

  private *leaveTime(): Task {
    yield* wait(this.writeTime(yield* this.readTime()));
    if (!this.dueSteps.has('leaveTime')) this.ownTime = this.time;
  }

  /** Each purge has a later time than the last, even if the clock has been set back. */
  private writeTime(last = 0): unknown {
    // A retry keeps its time, or it would void what this store has saved since.
    if ((this.triedTime ?? -1) < last) this.triedTime = Math.max(Date.now(), last + 1);
    this.time = this.triedTime;
    const [storage, key] = purgePlaceOf(this.options);
    return storage.setItem(key, String(this.time));
  }
}
