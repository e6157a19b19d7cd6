// The storage's half of persistence: one key of one storage. A write reads the text, replaces the
// slices that this store has changed, and writes the text back, so tabs keep each other's changes.
import type { PersistOptions } from '../persistOptions.js';
import type { Key, SliceMap } from '../slices.js';
import { backUp, removeImportBackup, removeBackups } from './backups.js';
import { hasWebStorageText, isNativeApp, storageOf } from './browser.js';
import { LastRead, type ReadResult } from './LastRead.js';
import { announce, hearsOtherStores, listen, reachesOtherTabs } from './notices.js';
import { withoutContents, type Stored } from './open.js';
import { Purges } from './Purges.js';
import { Retry } from './Retry.js';
import { createScheduler, hurryWrites, type Scheduler } from './scheduler.js';
import { run, wait, type Task } from './task.js';
import { takeTurn, turnsUnderWay, withTabLock } from './turns.js';
import { Unsaved } from './Unsaved.js';

/** The tab that the user has left may still be writing, for about this long. */
const LATE_WRITE_MS = 1000;

/** A tab that was writing as another purged finds that out within this time. */
const OVERTAKEN_WRITE_MS = 10_000;

export type IsNews = (key: Key) => boolean;

/** The store's half. */
export interface ItemListener {
  /** Passes on any change that the store has yet to announce. */
  catchUp(): void;
  /** The first read to succeed has found these slices. Returns false if they do not fit. */
  onLoad(slices: SliceMap): boolean;
  /** Another store has written `slices`. `isNews` says which of them to take in. */
  onChange(slices: SliceMap, isNews: IsNews): void;
  /** Another store has removed the text. `isNews` says which slices to forget. */
  onRemove(isNews: IsNews): void;
  /** Another store has purged. `isUnshared` says that the purge has not reached this storage. */
  onPurge(isUnshared: boolean): void;
  /** Whether the store has a reducer for the slice, and saves it here. */
  isLive(key: Key): boolean;
  isDefault(key: Key, slice: unknown): boolean;
  /** This store has purged before its first read answered, which has now found these slices. */
  onOvertaken(slices: SliceMap): void;
  /** The text has gone, and no other store is known to have removed it. */
  onLose(): void;
}

export class StorageItem {
  private resolveReady!: () => void;
  readonly ready = new Promise<void>((resolve) => (this.resolveReady = resolve));
  isReady = false;
  /** It is replaced rather than emptied, so that a write under way leaves later changes alone. */
  unsaved: Unsaved;
  private readonly lastRead: LastRead;
  private readonly purges: Purges;
  private readonly retry: Retry;
  private readonly scheduler: Scheduler;
  /** The slices that others have saved or removed, and that the store has yet to take in. */
  private readonly news = new Set<Key>();
  /** The time of a purge that another tab has told of, until the next read. */
  private heardPurgeTime = 0;
  /** Until this time, as `performance.now()` gives it, the store takes in news at once. */
  private adoptsUntil = -Infinity;

  constructor(
    private readonly options: PersistOptions,
    private readonly listener: ItemListener,
  ) {
    this.unsaved = new Unsaved(options);
    this.lastRead = new LastRead(options);
    this.purges = new Purges(options);
    this.retry = new Retry(options, () => void this.scheduler.flush());
    this.scheduler = createScheduler(options, {
      hasWork: () => this.hasWork(),
      getLength: () => this.lastRead.stored.text.length,
      save: () => this.saveUnderLock(),
      hurry: (isClosing) => this.saveWithoutLock(isClosing),
    });
  }

  /** Whether the store has had what was saved. After a failed read it is ready, but not loaded. */
  get isLoaded(): boolean {
    return this.lastRead.stored.kind !== 'unread';
  }

  private get adopts(): boolean {
    return !!this.options.sync || performance.now() < this.adoptsUntil;
  }

  /** Starts the first read. With a sync storage, that has ended when this returns. */
  load(): void {
    const hurried = hurryWrites(this.options.key);
    listen(this.options.key, this, !!this.options.sync);
    void run(this.readFirst());
    if (hurried.length === 0) return;
    // Another store was still writing this key, perhaps to this storage, so take in what it wrote.
    this.adoptsUntil = Infinity;
    void Promise.all([this.ready, ...hurried])
      .then(() => takeTurn(this.options, this.tryRead()))
      .then(() => (this.adoptsUntil = -Infinity));
  }

  /** Plans to write these slices. An undefined one is removed. */
  setSlices(slices: SliceMap): void {
    if (slices.size === 0) return;
    for (const key of slices.keys()) this.news.delete(key);
    this.unsaved.addChanges(slices, !this.purges.isDue && hasWebStorageText(this.options));
    this.scheduler.schedule();
  }

  /** Has the text backed up before the next write, which drops a slice that the store could not use. */
  planBackup(): void {
    if (this.lastRead.stored.hasState) this.lastRead.stored.kind = 'unusable';
  }

  /** Waiting for `ready` also lets an open transaction end, so that half of one is never saved. */
  flush(): Promise<void> {
    return this.scheduler.flush(this.ready.then(this.listener.catchUp));
  }

  /** Plans to remove the text, and with `'all'` to purge. Earlier changes are not written. */
  remove(what: 'text' | 'all'): void {
    this.purges.plan(what);
    // A logout that fails must be reported and retried, whatever has failed before.
    this.retry.endRun();
    this.forget();
    // Saving is on from here, even if the first read failed or has yet to answer.
    this.isReady = true;
    this.resolveReady();
    this.scheduler.schedule();
  }

  onNotice(isRemoval: boolean, purgeTime = 0): void {
    this.heardPurgeTime ||= purgeTime;
    this.lastRead.notices++;
    this.lastRead.wasRemoved ||= isRemoval;
    if (this.isReadDue()) void this.ready.then(() => takeTurn(this.options, this.readIfDue()));
  }

  onFocus(): void {
    if (this.options.sync === false) return;
    if (document.hasFocus()) this.adoptsUntil = performance.now() + LATE_WRITE_MS;
    // An async storage was read at the notice, and the user may edit before it answers again.
    this.passOnNews();
    void this.ready.then(() => takeTurn(this.options, this.readAndPassOn()));
  }

  onLeave(): void {
    if (this.adoptsUntil < Infinity) this.adoptsUntil = -Infinity;
    this.listener.catchUp();
  }

  private *readAndPassOn(): Task {
    yield* this.tryRead();
    this.passOnNews();
  }

  private forget(): void {
    this.news.clear();
    this.lastRead.forget();
    this.unsaved = new Unsaved(this.options);
  }

  private hasChanges(): boolean {
    const isOutdated = ['migrated', 'imported', 'void'].includes(this.lastRead.stored.kind);
    return this.isReady && (this.unsaved.changes.size > 0 || isOutdated);
  }

  private hasWork(): boolean {
    return this.hasChanges() || this.purges.isDue;
  }

  /**
   * A native app has no other tab, and its secure storage may ask the user at each read. But the app may
   * have emptied the storage, so a slice that only the last text had is never written unread.
   */
  private isAlone(): boolean {
    const { notices, stored } = this.lastRead;
    if (!isNativeApp() || !hearsOtherStores() || !this.isLoaded || notices > 0) return false;
    return [...stored.contents.slices.keys()].every(this.listener.isLive);
  }

  private isReadDue(): boolean {
    const { notices, wasRemoved, isAsync } = this.lastRead;
    // A removal may be a logout. And a closing page has no time to read an async storage.
    const isUrgent = this.adopts || wasRemoved || (isAsync && reachesOtherTabs());
    return !this.isLoaded || (notices > 0 && isUrgent);
  }

  /** The first read takes no turn, so that a purge need not wait for one that never answers. */
  private *readFirst(): Task {
    yield* wait(turnsUnderWay(this.options));
    yield* this.tryRead();
    this.isReady = true;
    this.resolveReady();
    if (this.isLoaded) this.scheduler.schedule();
  }

  private *readIfDue(): Task {
    if (this.isReadDue()) yield* this.tryRead();
  }

  private *tryRead(): Task {
    if (!(yield* this.retry.attempt('could not read the storage', this.read()))) return;
    if (this.hasWork()) this.scheduler.schedule();
    else this.retry.endRun();
  }

  /** Reads the text, and passes on to the store what is new in it. */
  private *read(): Task {
    const wasLoaded = this.isLoaded;
    const result = yield* this.lastRead.read(this.purges);
    // A removal by this store has overtaken the read. It may even have ended, if this is the first.
    if (this.purges.holdsUpWrites || wasLoaded !== this.isLoaded) {
      return wasLoaded ? undefined : this.listener.onOvertaken(result.found.contents.slices);
    }

    this.listener.catchUp();
    this.unsaved.dropIfEmptied();
    if (this.purges.follow(result.purgeTime)) this.followPurgeElsewhere(result);
    if (wasLoaded) this.takeLaterRead(result);
    else this.takeFirstRead(result);

    const { heardPurgeTime } = this;
    this.heardPurgeTime = 0;
    if (heardPurgeTime > (this.purges.time ?? 0)) this.listener.onPurge(true);
  }

  private followPurgeElsewhere({ newer }: ReadResult): void {
    // This store may have written the side key after the purge, and nothing will read that again.
    if (this.lastRead.newer && !newer) this.purges.plan('side text');
    this.forget();
    this.listener.onPurge(false);
  }

  /** Opens the saved state in the store. If it does not fit, the text is backed up before a write. */
  private takeFirstRead(result: ReadResult): void {
    const { lastRead } = this;
    lastRead.take(result);
    const { text, contents, hasState } = lastRead.stored;
    const isRefused = hasState && !this.listener.onLoad(contents.slices);
    if (isRefused) lastRead.stored = withoutContents(text, 'unusable');
    this.unsaved.dropSaved(lastRead.stored);
  }

  /** Works out what has become of the text since the last read: nothing, a change, a removal or a loss. */
  private takeLaterRead(result: ReadResult): void {
    const { lastRead, unsaved } = this;
    const { stored: before, isOwnWrite } = lastRead;
    // A store that syncs reads at each notice, so any notice may have come from the remover. After a
    // failed write, whoever emptied the storage was making room.
    const wasRemoved =
      !result.newer &&
      !unsaved.hasFailed &&
      (lastRead.wasRemoved || (before.hasState && !!this.options.sync && lastRead.notices > 0));
    const isNewText = lastRead.take(result) && lastRead.stored.contents !== before.contents;
    const found = lastRead.stored;
    // A write from before a purge may land after the next user's, and is then removed as void.
    const isSoonAfterPurge =
      !!result.purgeTime && Date.now() - result.purgeTime < OVERTAKEN_WRITE_MS;
    if (isSoonAfterPurge && isOwnWrite && (found.kind === 'void' || found.text === '')) {
      return unsaved.addAgain(before.contents.slices);
    }
    const isByOtherStore = isNewText && (found.hasState || wasRemoved);

    if (isByOtherStore) unsaved.dropOvertaken(before, found);
    unsaved.dropSaved(found);
    if (isNewText && !isByOtherStore && before.hasState) this.listener.onLose();
    if (isByOtherStore) this.noteNews(before, found);
  }

  /** A change that has yet to be written wins over what another store has done. */
  private noteNews({ contents: before }: Stored, { contents: found, hasState }: Stored): void {
    const { options, listener } = this;
    const isOpen: IsNews = (key) => !this.unsaved.changes.has(key);
    if (!hasState) return options.sync ? listener.onRemove(isOpen) : this.news.clear();
    if (options.sync === false && !this.adopts) return;
    // A store fills in the slices that a text lacks, which is no change of the user's.
    const isFilledIn = (key: Key): boolean =>
      !options.sync && !before.slices.has(key) && listener.isDefault(key, found.slices.get(key));
    for (const key of before.changesIn(found, options)) {
      if (isOpen(key) && !isFilledIn(key)) this.news.add(key);
    }
    if (this.adopts) this.passOnNews();
  }

  private passOnNews(): void {
    const keys = new Set(this.news);
    const { contents, hasState } = this.lastRead.stored;
    this.news.clear();
    if (keys.size > 0 && hasState) this.listener.onChange(contents.slices, (key) => keys.has(key));
  }

  private saveUnderLock(): Promise<void> | undefined {
    const save = (): Promise<void> | undefined => takeTurn(this.options, this.save());
    // With nothing to write there is no need of the lock, but a write under way is waited for.
    if (!this.hasWork()) return takeTurn(this.options, this.readIfDue());
    return withTabLock(this.options.key, save, !this.lastRead.isAsync);
  }

  private saveWithoutLock(isClosing = false): Promise<void> | undefined {
    // This starts first, so that its removal of the text cannot follow the write of what a purge keeps.
    const turn = takeTurn(this.options, this.save());
    if (isClosing && this.lastRead.isAsync && this.hasWork()) {
      void run(this.retry.attempt('could not save as the page closed', this.saveWithoutReading()));
    }
    return turn;
  }

  private *save(): Task {
    const { retry, purges } = this;
    if (purges.isDue) {
      // Only a step that worked is announced, or two tabs that fail would wake each other for ever.
      const steps = purges.carryOut(() => announce(this.options.key, this, purges.ownTime ?? true));
      const isRemoving = purges.holdsUpWrites;
      yield* retry.attempt('could not clear the storage', steps);
      if (isRemoving) this.lastRead.forget();
      if (purges.holdsUpWrites) return;
      if (isRemoving) this.lastRead.newer = undefined;
      if (!this.hasWork()) retry.endRun();
    }
    if (this.hasWork()) yield* retry.attempt('could not save', this.readAndWrite());
    else if (this.isReady) yield* this.readIfDue();
  }

  private *readAndWrite(): Task {
    const { lastRead, options } = this;
    let wasRead = true;
    try {
      if (!this.isAlone()) yield* this.read();
    } catch (error) {
      // Some storages take a text that is too large to read back. That must not stop later writes.
      if (!lastRead.isOwnWrite || lastRead.notices > 0) throw error;
      this.retry.reportOnce('could not read back what it saved, and writes over it', error);
      wasRead = false;
    }
    const { kind, contents } = lastRead.stored;
    if (kind === 'void') {
      // `contents` is the last good text, which a tab that had missed the purge has written over.
      this.unsaved.addAgain(contents.slices);
      yield* removeBackups(options);
      yield* wait(storageOf(options).removeItem(lastRead.key));
      lastRead.forget();
      announce(options.key, this, true);
    }
    const isLeftAlone = kind === 'newer' || kind === 'kept';
    const mayWrite = (): boolean => !isLeftAlone && this.hasChanges() && !this.purges.holdsUpWrites;
    if (mayWrite()) yield* backUp(lastRead.stored, options);
    // A purge may have come during the backup.
    if (mayWrite()) yield* this.write();
    if (wasRead && !this.purges.isDue) this.retry.endRun();
  }

  private *write(): Task {
    const { unsaved, lastRead } = this;
    const written = new Map(unsaved.changes);
    const next = unsaved.applyTo(lastRead.stored, this.purges.time);
    try {
      yield* lastRead.write(next);
    } catch (error) {
      unsaved.hasFailed = true;
      // A new `unsaved` means that a purge has come meanwhile.
      if (!(yield* removeImportBackup(error, this.options)) || unsaved !== this.unsaved)
        throw error;
      yield* lastRead.write(next);
    }
    unsaved.hasFailed = false;
    unsaved.dropSaved(next, written);
    this.retry.onSaved();
    announce(this.options.key, this);
  }

  /**
   * A closing page does not live to see an async read answered. If no other tab has written since
   * the last read, the cached text is current. Should the page live on, the usual write follows.
   */
  private *saveWithoutReading(): Task {
    const { options, purges } = this;
    const { notices, stored } = this.lastRead;
    const isKnown = reachesOtherTabs() && notices === 0 && stored.kind === 'current';
    const isPurging = purges.holdsUpWrites;
    if (!isPurging && !(isKnown && this.hasChanges())) return;
    const write = (key: string): unknown =>
      storageOf(options).setItem(key, this.unsaved.applyTo(stored, purges.time).text);
    const answers = isPurging
      ? purges.startAtOnce(() => this.unsaved.changes.size > 0 && write(options.key))
      : [write(this.lastRead.key)];
    announce(options.key, this, isPurging);
    yield Promise.all(answers);
  }
}
