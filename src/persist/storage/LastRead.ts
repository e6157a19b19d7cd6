import { report } from '../failures.js';
import type { PersistOptions } from '../persistOptions.js';
import { sideKeyOf, storageOf } from './browser.js';
import { open, withoutContents, type Stored } from './open.js';
import type { Purges } from './Purges.js';
import { readText } from './readText.js';
import { wait, type Task } from './task.js';

/** `notices` is how many had come when the read began. */
export type ReadResult = {
  found: Stored;
  newer: Stored | undefined;
  purgeTime: number | undefined;
  notices: number;
};

/** What was read: the text as this store last saw it, and whether that may be out of date. */
export class LastRead {
  stored = withoutContents('', 'unread');
  /** A newer version's text under the app's key. While there is one, `stored` is the side key's. */
  newer: Stored | undefined;
  /** How many writes by other stores it has been told of, and has not read. */
  notices = 0;
  /** Whether one of those removed the text. */
  wasRemoved = false;
  /** Whether this store wrote the text, and has not read it back. */
  isOwnWrite = false;
  isAsync = false;

  constructor(private readonly options: PersistOptions) {}

  /** The key that holds `stored`. */
  get key(): string {
    return this.newer ? sideKeyOf(this.options.key) : this.options.key;
  }

  /** The text is read first, so that a purge between the two reads makes it void. */
  *read(purges: Purges): Task<ReadResult> {
    const { options, notices, stored: atStart } = this;
    const storage = storageOf(options);
    const text = yield* readText(storage, options.key, () => (this.isAsync = true));
    const purgeTime = yield* purges.readTime();
    // If this store has purged during its first read, the text still holds what the purge keeps.
    const isOvertaken = atStart.kind === 'unread' && this.stored !== atStart;
    const voidBefore = isOvertaken ? 0 : (purgeTime ?? 0);

    function* reopen(text: string, last: Stored): Task<Stored> {
      if (text === '' || text !== last.text) return yield* open(text, voidBefore, options);
      // The text may have outlived a purge, whether or not it names an earlier one.
      const isVoid = voidBefore > (purges.time ?? Infinity) && (last.purged ?? 0) < voidBefore;
      return isVoid ? withoutContents(text, 'void') : last;
    }
    const main = yield* reopen(text, this.newer ?? this.stored);
    if (main.kind !== 'newer') return { found: main, newer: undefined, purgeTime, notices };

    const sideKey = sideKeyOf(options.key);
    const found = yield* reopen(yield* readText(storage, sideKey), this.stored);
    if (!this.newer) {
      const outcome =
        found.kind === 'newer' ? 'saving is off' : `this app saves under "${sideKey}"`;
      report(options, `the saved state is newer, so it is left alone and ${outcome}`, main.reason);
    }
    return { found, newer: main, purgeTime, notices };
  }

  /**
   * Takes in the result of a read, and returns whether its slices were taken. If the text is of no use, the last
   * slices that were read are kept to replace it.
   */
  take({ found, newer, notices }: ReadResult): boolean {
    const isTaken = !['unusable', 'newer', 'kept', 'void'].includes(found.kind);
    this.stored = isTaken ? found : { ...found, contents: this.stored.contents };
    this.newer = newer;
    this.notices -= notices;
    this.wasRemoved &&= this.notices > 0;
    this.isOwnWrite = false;
    return isTaken;
  }

  *write(next: Stored): Task {
    const before = this.stored;
    // Set ahead, for a page that closes during the write.
    this.stored = next;
    try {
      yield* wait(storageOf(this.options).setItem(this.key, next.text));
      this.isOwnWrite = true;
    } catch (error) {
      if (this.stored === next) this.stored = before;
      throw error;
    }
  }

  forget(): void {
    this.stored = withoutContents('', 'current');
  }
}
