// The storage's side of one enhancer. It knows which slices have changed, and writes only those.
import { isThenable } from '../store/core/objects.js';
import { report } from './failures.js';
import type { Contents } from './format.js';
import { createJsonWarner } from './jsonWarnings.js';
import { announce, listen, reachesOtherTabs, type Peer } from './notices.js';
import { open, withoutContents, type Stored } from './open.js';
import type { PersistOptions, PersistStorage } from './options.js';
import { createScheduler, hurryWrites, type Scheduled, type Scheduler } from './scheduler.js';
import { fromSlices, type Key, type SliceMap } from './slices.js';
import { backUp, removeBackups, textOf } from './storage.js';
import { run, wait, type Task } from './task.js';
import { takeTurn, turnsUnderWay, withTabLock } from './turns.js';

const THROTTLE_MS = 50;
/** A storage copies the whole text on each write, so by default a large one is written less often. */
const CHARACTERS_PER_MS = 20_000;

/** The store's side. */
export interface Owner {
  keys(): Key[];
  /** What to save of a slice. Undefined if it is gone. */
  savedPartOf(key: Key): unknown;
  /** Takes over the named slices, which another store has written. */
  adopt(slices: SliceMap, keys: Key[]): void;
}

export class Archive implements Peer, Scheduled {
  /** The slices to write. */
  readonly changed = new Set<Key>();
  /** Slices that have never been stored. A write adds them, unless another tab has. */
  readonly unstored = new Set<Key>();
  readonly scheduler: Scheduler;
  private phase: 'reading' | 'on' | 'off' = 'reading';
  private isAsync = false;
  /** The text as this store last saw it. */
  private stored: Stored;
  /** How many notices of other writes it has yet to follow up. */
  private notices = 0;
  /** A removal that is due. It goes before any write. */
  private removal: 'text' | 'all' | undefined;
  private readonly warnOfLoss: ((state: unknown) => void) | undefined;

  constructor(
    private readonly options: PersistOptions,
    private readonly owner: Owner,
  ) {
    this.stored = withoutContents('', 'current', options);
    this.scheduler = createScheduler(options.key, this);
    if (process.env.NODE_ENV !== 'production' && !options.serialize) {
      this.warnOfLoss = createJsonWarner(options.key);
    }
  }

  /** Looked up on use, since a browser that blocks storage throws on the mere access. */
  private get storage(): PersistStorage {
    return this.options.storage ?? window.localStorage;
  }

  /** The first read. `restore` returns false if the saved state does not fit. */
  *load(restore: (slices: SliceMap, hasText: boolean) => boolean): Task {
    const { key, sync } = this.options;
    const hurried = hurryWrites(key);
    if (sync) listen(key, this);
    try {
      const earlier = turnsUnderWay(this.storage, key);
      if (earlier) yield earlier;
      this.stored = yield* this.read();
    } catch (error) {
      report(this.options, 'could not read the storage, so saving is off', error);
      this.phase = this.removal ? 'on' : 'off';
      return this.plan();
    }

    // A purge during the read has made what it found void.
    if (!this.removal) {
      for (const key of this.owner.keys()) this.unstored.add(key);
      const { text, kind, contents } = this.stored;
      const fits = restore(contents.slices, text !== '' && kind !== 'unusable' && kind !== 'newer');
      if (!fits) this.stored = withoutContents(this.stored.text, 'unusable', this.options);
      for (const key of this.stored.contents.slices.keys()) this.unstored.delete(key);
    }
    this.phase = 'on';
    this.plan();

    if (!sync && this.isAsync && reachesOtherTabs()) listen(key, this);
    if (this.notices > 0) this.pull(true);
    // Those went through another object, which may well stand for the same storage.
    if (hurried.length > 0) void Promise.all(hurried).then(() => this.pull(true));
  }

  plan(): void {
    if (this.hasWork()) this.scheduler.schedule();
  }

  hasWork(): boolean {
    const { kind } = this.stored;
    const isOutdated = kind === 'migrated' || kind === 'imported';
    return this.phase === 'on' && (this.changed.size > 0 || !!this.removal || isOutdated);
  }

  getThrottle(): number {
    const bySize = this.stored.text.length / CHARACTERS_PER_MS;
    return this.options.throttle ?? Math.max(THROTTLE_MS, bySize);
  }

  save(): Promise<void> | undefined {
    if (!this.hasWork()) return this.inTurn(function* () {});
    return withTabLock(this.options.key, () => this.inTurn(() => this.write()));
  }

  hurry(isClosing = false): Promise<void> | undefined {
    if (isClosing && this.isAsync && this.hasWork()) void run(this.writeUnread());
    return this.inTurn(() => this.write());
  }

  /** Plans to remove the text, and with `'all'` its backups. Earlier changes are not written. */
  remove(what: 'text' | 'all'): void {
    if (this.removal !== 'all') this.removal = what;
    if (this.phase === 'off') this.phase = 'on';
    this.changed.clear();
    this.unstored.clear();
  }

  onNotice(): void {
    this.notices++;
    if (this.notices === 1 && this.phase === 'on') this.pull(!!this.options.sync);
  }

  private inTurn(makeTask: () => Task): Promise<void> | undefined {
    if (this.phase !== 'on') return undefined;
    try {
      return takeTurn(this.storage, this.options.key, makeTask());
    } catch (error) {
      report(this.options, 'could not reach the storage', error);
      return undefined;
    }
  }

  private *read(): Task<Stored> {
    const answer = this.storage.getItem(this.options.key);
    this.isAsync ||= isThenable(answer);
    const text = yield* textOf(answer);
    return text === this.stored.text ? this.stored : yield* open(text, this.options);
  }

  /** Reads what others have written. */
  private *refresh(adopts: boolean): Task {
    const before = this.stored;
    const stored = yield* this.read();
    this.stored = stored;
    for (const key of stored.contents.slices.keys()) this.unstored.delete(key);
    const isReadable = stored.kind !== 'unusable' && stored.kind !== 'newer';
    if (stored === before || !adopts || !isReadable || this.removal) return;

    this.owner.adopt(stored.contents.slices, stored.contents.keysThatDiffer(before.contents));
  }

  private pull(adopts: boolean): void {
    void Promise.resolve().then(() => this.inTurn(() => this.followNotices(adopts)));
  }

  private *followNotices(adopts: boolean): Task {
    const notices = this.notices;
    try {
      yield* this.refresh(adopts);
    } catch (error) {
      report(this.options, 'could not read what another tab saved', error);
    }
    this.notices = Math.max(0, this.notices - notices);
    if (this.notices > 0) this.pull(adopts);
  }

  private *write(): Task {
    if (this.removal) yield* this.removeNow();
    if (!this.hasWork() || this.removal) return;
    const { key, sync = false } = this.options;
    try {
      yield* this.refresh(sync);
      const { kind, text } = this.stored;
      if (kind === 'unusable' || kind === 'imported') yield* backUp(this.storage, key, text);
      if (kind !== 'newer' && !this.removal && this.hasWork()) yield* this.writeChanges();
    } catch (error) {
      report(this.options, 'could not save, and will try again at the next change', error);
    }
  }

  private *writeChanges(): Task {
    const before = this.stored;
    const keys = [...this.changed];
    const contents = this.withChanges();
    // Set ahead, for a page that closes during the write.
    this.stored = { text: contents.encode(), contents, kind: 'current' };
    this.changed.clear();
    try {
      yield* wait(this.storage.setItem(this.options.key, this.stored.text));
    } catch (error) {
      this.stored = before;
      if (!this.removal) for (const key of keys) this.changed.add(key);
      throw error;
    }
    for (const key of contents.slices.keys()) if (!this.removal) this.unstored.delete(key);
    announce(this.options.key, this);
  }

  /**
   * A closing page does not live to see an async read answered. If no other tab has written since
   * the last one, that will do. Should the page live on, the usual write follows.
   */
  private *writeUnread(): Task {
    const { key } = this.options;
    const isKnown = reachesOtherTabs() && this.notices === 0 && this.stored.kind === 'current';
    try {
      if (!this.removal && !isKnown) return;
      const answer = this.removal
        ? this.storage.removeItem(key)
        : this.storage.setItem(key, this.withChanges().encode());
      announce(key, this);
      yield* wait(answer);
    } catch (error) {
      report(this.options, 'could not save as the page closed', error);
    }
  }

  private withChanges(): Contents {
    const { contents, kind } = this.stored;
    const missing = kind === 'unusable' ? this.owner.keys() : [...this.unstored];
    const keys = new Set([...missing, ...this.changed]);
    const changes: SliceMap = new Map([...keys].map((key) => [key, this.owner.savedPartOf(key)]));
    this.warnOfLoss?.(fromSlices(changes));
    return contents.with(changes);
  }

  private *removeNow(): Task {
    const { key } = this.options;
    const what = this.removal;
    this.removal = undefined;
    try {
      yield* wait(this.storage.removeItem(key));
      this.stored = withoutContents('', 'current', this.options);
      announce(key, this);
      if (what === 'all') yield* removeBackups(this.storage, key);
    } catch (error) {
      this.removal ??= what;
      report(
        this.options,
        'could not clear the storage, and will try again at the next change',
        error,
      );
    }
  }
}
