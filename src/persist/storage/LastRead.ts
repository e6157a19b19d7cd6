import type { PersistOptions } from '../persistOptions.js';
import { storageOf } from './browser.js';
import { open, withoutContents, type Stored } from './open.js';
import type { Purges } from './Purges.js';
import { readText } from './readText.js';
import { wait, type Task } from './task.js';

/** `notices` is how many had come when the read began. */
export type ReadResult = { found: Stored; purgeTime: number | undefined; notices: number };

/** What was read: the text as this store last saw it, and whether that may be out of date. */
export class LastRead {
  stored = withoutContents('', 'unread');
  /** How many writes by other stores it has been told of, and has not read. */
  notices = 0;
  /** Whether one of those removed the text. */
  wasRemoved = false;
  /** Whether this store wrote the text, and has not read it back. */
  isOwnWrite = false;
  isAsync = false;

  constructor(private readonly options: PersistOptions) {}

  /** The text is read first, so that a purge between the two reads makes it void. */
  *read(purges: Purges): Task<ReadResult> {
    const { options, notices, stored: atStart } = this;
    const text = yield* readText(storageOf(options), options.key, () => (this.isAsync = true));
    const purgeTime = yield* purges.readTime();
    let found = this.stored;
    // If this store has purged during its first read, the text still holds what the purge keeps.
    const isOvertaken = atStart.kind === 'unread' && found !== atStart;
    if (text === '' || text !== found.text)
      found = yield* open(text, isOvertaken ? 0 : (purgeTime ?? 0), options);
    else if (
      purgeTime &&
      purgeTime > (purges.time ?? Infinity) &&
      (found.purged ?? 0) < purgeTime
    ) {
      // The text has outlived a purge, whether or not it names an earlier one.
      found = withoutContents(text, 'void');
    }
    return { found, purgeTime, notices };
  }

  /**
   * Takes in the result of a read, and returns whether its slices were taken. If the text is of no use, the last
   * slices that were read are kept to replace it.
   */
  take({ found, notices }: ReadResult): boolean {
    const isTaken = !['unusable', 'newer', 'kept', 'void'].includes(found.kind);
    this.stored = isTaken ? found : { ...found, contents: this.stored.contents };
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
      yield* wait(storageOf(this.options).setItem(this.options.key, next.text));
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
