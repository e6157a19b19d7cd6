// The storage's half of persistence: one key of one storage. A write reads the text, replaces the
// slices that this store has changed, and writes the text back, so tabs keep each other's changes.
//
// With `sync`, a purge leaves its time under a second key, and every text says which purge it came
// after. A store that finds a new time forgets all that it had, and a text with an older one is void.
import { isThenable } from '../../store/core/objects.js';
import { report } from '../failures.js';
import type { PersistOptions, PersistStorage } from '../options.js';
import { fromSlices, WHOLE, type Key, type SliceMap } from '../slices.js';
import { backUp, removeBackups } from './backups.js';
import { purgeKeyOf } from './format.js';
import { createJsonWarner } from './jsonWarnings.js';
import { announce, listen, reachesOtherTabs } from './notices.js';
import { open, withoutContents, type Stored } from './open.js';
import { createScheduler, hurryWrites, type Scheduler } from './scheduler.js';
import { run, textOf, wait, type Task } from './task.js';
import { takeTurn, turnsUnderWay, withTabLock } from './turns.js';

const THROTTLE_MS = 50;
/** A storage copies the whole text on each write, so by default a large one is written less often. */
const CHARACTERS_PER_MS = 20_000;

/** The store's half. */
export interface ItemListener {
  /** Passes on any change that the store has yet to announce. */
  catchUp(): void;
  /** The first read has found these slices. Returns false if they do not fit. */
  onLoad(slices: SliceMap): boolean;
  /** Another store has changed the named slices. `slices` is undefined if it removed the text. */
  onChange(slices: SliceMap | undefined, keys: Key[]): void;
  /** Another store has purged the item. */
  onPurge(): void;
}

export class StorageItem {
  readonly ready: Promise<void>;
  private onReady!: () => void;
  private phase: 'loading' | 'on' | 'off' = 'loading';
  private isAsync = false;
  private readonly createdAt = Date.now();
  /** The text as this store last saw it. */
  private stored: Stored;
  /** Whether this store wrote that text, and has not read it back. */
  private hasUnreadWrite = false;
  /** The time of the last purge, or zero if there was none. Undefined until it has been read. */
  private purgedAt: number | undefined;
  /** The slices to write. An undefined one is to be removed. */
  private changes: SliceMap = new Map();
  /** The slices to write only if the text lacks them, so that they overwrite no other tab's. */
  private fallbacks: SliceMap = new Map();
  /** A removal that is due. It goes before any write. */
  private removal: 'text' | 'all' | undefined;
  /** How many writes by other stores it has been told of, and has not read. */
  private notices = 0;
  private isRefreshDue = false;
  /** Whether what other stores write is put into this one. */
  private adopts: boolean;
  private readonly scheduler: Scheduler;
  private readonly warnOfLoss: ((state: unknown) => void) | undefined;

  constructor(
    private readonly options: PersistOptions,
    private readonly listener: ItemListener,
  ) {
    this.adopts = !!options.sync;
    this.ready = new Promise((resolve) => (this.onReady = resolve));
    this.stored = withoutContents('', 'current', options);
    this.scheduler = createScheduler(options.key, {
      hasWork: () => this.hasWork(),
      getThrottle: () =>
        options.throttle ?? Math.max(THROTTLE_MS, this.stored.text.length / CHARACTERS_PER_MS),
      save: () => this.writeUnderLock(),
      hurry: (isClosing) => this.writeWithoutLock(isClosing),
    });
    if (process.env.NODE_ENV !== 'production' && !options.serialize) {
      this.warnOfLoss = createJsonWarner(options.key);
    }
  }

  get isReady(): boolean {
    return this.phase !== 'loading';
  }

  /** Starts the first read. With a sync storage, that has ended when this returns. */
  load(): void {
    const hurried = hurryWrites(this.options.key);
    listen(this.options.key, this, !!this.options.sync);
    void run(this.readFirst());
    if (hurried.length === 0) return;
    // Another store was still writing this key, perhaps to this storage, so read it again afterwards.
    this.adopts = true;
    void Promise.all([this.ready, ...hurried])
      .then(() => this.inTurn(this.followNotices()))
      .then(() => (this.adopts = !!this.options.sync));
  }

  /** Plans to write these slices. An undefined one is removed. */
  setSlices(slices: SliceMap): void {
    for (const [key, slice] of slices) this.changes.set(key, slice);
    this.scheduleWrite();
  }

  discardChanges(keys: Set<Key>): void {
    for (const key of keys) this.changes.delete(key);
  }

  setFallbacks(slices: SliceMap): void {
    for (const [key, slice] of slices) this.fallbacks.set(key, slice);
  }

  private scheduleWrite(): void {
    if (this.hasWork()) this.scheduler.schedule();
  }

  /** Waiting for `ready` also lets an open transaction end, so that half of one is never saved. */
  flush(): Promise<void> {
    return this.scheduler.flush(this.ready.then(this.listener.catchUp));
  }

  /** Plans to remove the text, and with `'all'` to purge. Earlier changes are not written. */
  remove(what: 'text' | 'all'): void {
    if (this.removal !== 'all') this.removal = what;
    this.dropChanges();
    // Saving is on from here, even if the first read failed or has yet to answer.
    this.setPhase('on');
  }

  onNotice(): void {
    this.notices++;
    // An async storage is kept fresh in any case, since a closing page has no time to read it.
    const isWanted = this.adopts || (this.isAsync && reachesOtherTabs());
    if (isWanted && this.isReady) this.scheduleRefresh();
  }

  /** Looked up on use, since a browser that blocks storage throws on the mere access. */
  private get storage(): PersistStorage {
    return this.options.storage ?? window.localStorage;
  }

  /** The maps are replaced, so that a write that is under way leaves later changes alone. */
  private dropChanges(): void {
    this.changes = new Map();
    this.fallbacks = new Map();
  }

  private setPhase(phase: 'on' | 'off'): void {
    this.phase = phase;
    this.onReady();
    this.scheduleWrite();
  }

  private hasWork(): boolean {
    const isOutdated = ['migrated', 'imported', 'void'].includes(this.stored.kind);
    return this.phase === 'on' && (this.changes.size > 0 || !!this.removal || isOutdated);
  }

  private *readFirst(): Task {
    const { options, listener } = this;
    try {
      const earlier = turnsUnderWay(this.storage, options.key);
      if (earlier) yield earlier;
      const { stored, purgedAt } = yield* this.read();
      // A purge during the read has made what it found void.
      if (this.isReady) return;
      this.followPurge(purgedAt);
      this.stored = stored;
      if (stored.hasState && !listener.onLoad(stored.contents.slices)) {
        this.stored = withoutContents(stored.text, 'unusable', options);
      }
      for (const key of this.stored.contents.slices.keys()) this.fallbacks.delete(key);
      this.setPhase('on');
    } catch (error) {
      if (this.isReady) return;
      report(options, 'could not read the storage, so saving is off', error);
      this.setPhase('off');
    }
    if (this.notices > 0) this.scheduleRefresh();
  }

  /** The text is read first, so that a purge between the two reads makes it void. */
  private *read(): Task<{ stored: Stored; purgedAt: number }> {
    const answer = this.storage.getItem(this.options.key);
    this.isAsync ||= isThenable(answer);
    const text = yield* textOf(answer);
    const purgedAt = yield* this.readPurgeTime();
    const isKnown = text === this.stored.text && purgedAt === this.purgedAt;
    return { stored: isKnown ? this.stored : yield* open(text, purgedAt, this.options), purgedAt };
  }

  private *readPurgeTime(): Task<number> {
    if (!this.options.sync) return 0;
    return Number(yield* textOf(this.storage.getItem(purgeKeyOf(this.options.key)))) || 0;
  }

  /** Forgets everything, if there has been a purge that this store did not know of. */
  private followPurge(purgedAt: number): void {
    // A store that has never read the time can only tell whether the purge came in its own life.
    const isNew =
      this.purgedAt === undefined
        ? purgedAt > this.createdAt && purgedAt <= Date.now()
        : purgedAt > 0 && purgedAt !== this.purgedAt;
    this.purgedAt = purgedAt;
    if (!isNew) return;
    this.listener.catchUp();
    this.stored = withoutContents('', 'current', this.options);
    this.dropChanges();
    if (this.phase === 'off') this.phase = 'on';
    this.listener.onPurge();
  }

  /** Reads what other stores have written, and may put it into this one. */
  private *refresh(): Task {
    const { listener, notices } = this;
    const { stored, purgedAt } = yield* this.read();
    this.notices -= notices;
    this.hasUnreadWrite = false;
    this.followPurge(purgedAt);

    const before = this.stored;
    const isReadable = !['unusable', 'newer', 'void'].includes(stored.kind);
    // The last readable slices are what replaces an unusable or void text.
    this.stored =
      isReadable || stored === before ? stored : { ...stored, contents: before.contents };
    if (this.removal) return;
    for (const key of stored.contents.slices.keys()) this.fallbacks.delete(key);
    if (stored === before || !this.adopts || !isReadable) return;

    listener.catchUp();
    // A change that has yet to be written is the later one, and wins.
    const keys = stored.contents
      .keysThatDiffer(before.contents)
      .filter((key) => !this.changes.has(key));
    listener.onChange(stored.hasState ? stored.contents.slices : undefined, keys);
  }

  private scheduleRefresh(): void {
    if (!this.isRefreshDue) void Promise.resolve().then(() => this.inTurn(this.followNotices()));
    this.isRefreshDue = true;
  }

  private *followNotices(): Task {
    this.isRefreshDue = false;
    try {
      // A store whose saving is off listens only for a purge, which turns saving on again.
      if (this.phase === 'off') this.followPurge(yield* this.readPurgeTime());
      if (this.phase === 'on') yield* this.refresh();
    } catch (error) {
      report(this.options, 'could not read what another tab saved', error);
    }
    if (this.stored.kind === 'void') this.scheduleWrite();
  }

  private inTurn(task: Task): Promise<void> | undefined {
    try {
      return takeTurn(this.storage, this.options.key, task);
    } catch (error) {
      if (this.phase === 'on') report(this.options, 'could not reach the storage', error);
      return undefined;
    }
  }

  private writeUnderLock(): Promise<void> | undefined {
    const write = (): Promise<void> | undefined => this.inTurn(this.write());
    // With nothing to write, this only waits for a write that is under way.
    if (!this.hasWork()) return this.inTurn((function* () {})());
    return withTabLock(this.options.key, write, !this.isAsync);
  }

  private writeWithoutLock(isClosing = false): Promise<void> | undefined {
    if (isClosing && this.isAsync && this.hasWork()) void run(this.writeWithoutReading());
    return this.inTurn(this.write());
  }

  private *write(): Task {
    if (this.removal) yield* this.removeNow();
    if (!this.hasWork() || this.removal) return;
    const { storage, options } = this;
    try {
      yield* this.refreshBeforeWrite();
      const { kind, text, contents } = this.stored;
      if (kind === 'void') {
        // A tab that had yet to hear of the purge may have written over the next user's state.
        if (!this.removal) this.changes = new Map([...contents.slices, ...this.changes]);
        yield* this.removeText(true);
      }
      if (kind === 'unusable' || kind === 'imported')
        yield* backUp(storage, options.key, text, kind);
      if (kind !== 'newer' && !this.removal && this.hasWork()) yield* this.writeChanges();
    } catch (error) {
      report(options, 'could not save, and will try again at the next change', error);
    }
  }

  /** Some storages take a text that is too large to read back. That must not stop every later write. */
  private *refreshBeforeWrite(): Task {
    try {
      yield* this.refresh();
    } catch (error) {
      if (!this.hasUnreadWrite || this.notices > 0) throw error;
      report(this.options, 'could not read back what it saved, and writes over it', error);
    }
  }

  private *writeChanges(): Task {
    const { stored: before, changes, fallbacks } = this;
    const written = new Map(changes);
    // Set ahead, for a page that closes during the write.
    this.stored = this.withChanges();
    try {
      yield* wait(this.storage.setItem(this.options.key, this.stored.text));
    } catch (error) {
      this.stored = before;
      throw error;
    }
    this.hasUnreadWrite = true;
    for (const [key, slice] of written) if (Object.is(changes.get(key), slice)) changes.delete(key);
    for (const key of this.stored.contents.slices.keys()) fallbacks.delete(key);
    announce(this.options.key, this);
  }

  /**
   * A closing page does not live to see an async read answered. If no other tab has written since
   * the last read, the cached text is current. Should the page live on, the usual write follows.
   */
  private *writeWithoutReading(): Task {
    const { storage, options, removal } = this;
    const isKnown = reachesOtherTabs() && this.notices === 0 && this.stored.kind === 'current';
    if (!removal && !isKnown) return;
    try {
      const answers = removal
        ? [storage.removeItem(options.key), removal === 'all' && this.writePurgeTime(this.purgedAt)]
        : [storage.setItem(options.key, this.withChanges().text)];
      announce(options.key, this);
      yield Promise.all(answers);
    } catch (error) {
      report(options, 'could not save as the page closed', error);
    }
  }

  private withChanges(): Stored {
    const { contents: old, hasState } = this.stored;
    const missing = [...this.fallbacks].filter(
      ([key]) => !(key === WHOLE ? hasState : old.slices.has(key)),
    );
    const changes = new Map([...missing, ...this.changes]);
    // A removed slice must not come back as a fallback.
    for (const [key, slice] of this.changes) if (slice === undefined) this.fallbacks.delete(key);
    this.warnOfLoss?.(fromSlices(changes));
    const contents = old.with(changes);
    const text = contents.encode(this.options.sync ? this.purgedAt : undefined);
    return { text, contents, kind: 'current', hasState: true };
  }

  private *removeNow(): Task {
    const what = this.removal;
    this.removal = undefined;
    try {
      // The text goes first, since a full storage may have no room for the time.
      yield* this.removeText(what === 'all');
      if (what === 'all') yield* wait(this.writePurgeTime(yield* this.readPurgeTime()));
    } catch (error) {
      if (this.removal !== 'all') this.removal = what;
      report(
        this.options,
        'could not clear the storage, and will try again at the next change',
        error,
      );
    }
    announce(this.options.key, this);
  }

  private *removeText(withBackups: boolean): Task {
    yield* wait(this.storage.removeItem(this.options.key));
    this.stored = withoutContents('', 'current', this.options);
    if (withBackups) yield* removeBackups(this.storage, this.options.key);
  }

  /** Each purge has a later time than the last, even if the clock has been set back. */
  private writePurgeTime(last = 0): unknown {
    if (!this.options.sync) return undefined;
    this.purgedAt = Math.max(Date.now(), last + 1);
    return this.storage.setItem(purgeKeyOf(this.options.key), String(this.purgedAt));
  }
}
