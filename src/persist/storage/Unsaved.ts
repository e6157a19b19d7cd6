import { report } from '../failures.js';
import type { PersistOptions } from '../persistOptions.js';
import { fromSlices, WHOLE, type Key, type SliceMap } from '../slices.js';
import { hasWebStorageText } from './browser.js';
import { hasOwnCodec, type Contents } from './format.js';
import { warnOfLoss } from './jsonWarnings.js';
import { withoutOmitted } from './omit.js';
import type { Stored } from './open.js';

/** What is waiting to be written. */
export class Unsaved {
  /** The slices that this store has changed. An undefined one is to be removed. */
  readonly changes: SliceMap = new Map();
  /** The slices to write only if the text lacks them, so that they overwrite no other tab's. */
  private readonly fallbacks: SliceMap = new Map();

  /** The changes that it has tried to write. What another store writes after that is newer. */
  private readonly tried = new Set<Key>();

  /** Whether the last write failed. */
  hasFailed = false;
  /** The slices that could not be turned into text. */
  private readonly reported = new Set<Key>();

  /** Whether Web Storage had a text at the last change, and this store was not about to remove it. */
  private hadText = false;

  constructor(private readonly options: PersistOptions) {}

  addChanges(slices: SliceMap, hasText = false): void {
    this.hadText = hasText;
    for (const [key, slice] of slices) {
      this.changes.set(key, slice);
      this.tried.delete(key);
      // A removed slice must not come back as a fallback.
      if (slice === undefined) this.fallbacks.delete(key);
    }
  }

  /** These slices were saved, and have been written over. Any later change wins. */
  addAgain(slices: SliceMap): void {
    this.addChanges(new Map([...slices, ...this.changes]));
  }

  addFallbacks(slices: SliceMap): void {
    for (const [key, slice] of slices) this.fallbacks.set(key, slice);
  }

  /** What the storage should hold in place of `stored`. */
  applyTo(stored: Stored, purged: number | undefined): Stored {
    const changes = withoutOmitted(
      new Map([...this.fallbacksFor(stored), ...this.changes]),
      this.options,
    );
    if (process.env.NODE_ENV !== 'production' && !hasOwnCodec(this.options)) {
      warnOfLoss(fromSlices(changes), this.options);
    }
    for (const key of this.changes.keys()) this.tried.add(key);
    const contents = this.withWhatEncodes(stored.contents, changes);
    const text = contents.encode(purged, this.options);
    return { text, contents, purged, kind: 'current', hasState: true };
  }

  /**
   * Web Storage that was emptied after the last change, as in a logout, must stay empty. The changes
   * become fallbacks, which are written only along with a later change. After a failed write, the app
   * was making room instead.
   */
  dropIfEmptied(): void {
    if (this.hasFailed || !this.hadText || hasWebStorageText(this.options)) return;
    this.addFallbacks(this.changes);
    this.changes.clear();
  }

  /**
   * Drops each change that failed to be written, and whose slice another store has changed between
   * `before` and `found`. Filling a missing slice with this store's own fallback is no change.
   */
  dropOvertaken(before: Stored, found: Stored): void {
    const failed = [...this.changes.keys()].filter((key) => this.tried.has(key));
    if (failed.length === 0 || !found.hasState) return;
    const untouched = before.contents.with(this.fallbacksFor(before));
    const replaced = new Set(untouched.changesIn(found.contents, this.options));
    for (const key of failed) if (replaced.has(key)) this.changes.delete(key);
  }

  /** Drops what `stored` has made needless. A slice that has changed since it was `written` stays. */
  dropSaved(stored: Stored, written: SliceMap = new Map()): void {
    for (const key of stored.contents.slices.keys()) this.fallbacks.delete(key);
    for (const [key, slice] of written) {
      if (Object.is(this.changes.get(key), slice)) this.changes.delete(key);
    }
  }

  /** One slice that cannot be saved must not stop the rest. */
  private withWhatEncodes(before: Contents, changes: SliceMap): Contents {
    const { options, reported } = this;
    let contents = before.with(changes);
    for (const key of options.serialize ? [] : changes.keys()) {
      try {
        contents.encodeSlice(key, options);
        reported.delete(key);
      } catch (error) {
        if (key === WHOLE) throw error;
        contents = contents.with(new Map([[key, before.slices.get(key)]]));
        if (reported.has(key)) continue;
        reported.add(key);
        report(options, `the slice "${key}" cannot be saved, as with a circular reference`, error);
      }
    }
    return contents;
  }

  private fallbacksFor({ contents, hasState }: Stored): SliceMap {
    const isSaved = (key: Key): boolean =>
      key === WHOLE ? hasState || contents.slices.size > 0 : contents.slices.has(key);
    return new Map([...this.fallbacks].filter(([key]) => !isSaved(key)));
  }
}
