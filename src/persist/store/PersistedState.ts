// The store's half of persistence. It hands each change of the state to the storages that own it,
// and puts what they read into the state. A store has one of these, however many enhancers it has.
import { areAlike } from '../../shared/areAlike.js';
import { REPLACE } from '../../redux/actions.js';
import { RESET } from '../../shared/internals.js';
import { changesReducers } from '../../store/members/transaction.js';
import { report } from '../failures.js';
import type { PersistOptions } from '../persistOptions.js';
import {
  WHOLE,
  changedSlices,
  hasSlice,
  sliceOf,
  slicesOf,
  toSlices,
  withSlices,
  type Key,
  type SliceMap,
} from '../slices.js';
import { StorageItem, type IsNews } from '../storage/StorageItem.js';
import { Defaults } from './Defaults.js';
import type { StoreUpdate, StoreAccess } from './storeAccess.js';
import { assertFits, chooseReplayedKeys, findTidiedKeys } from './opening.js';
import type { Opening, Replayed } from './opening.js';
import { Owner } from './Owner.js';
import { advance, copyMemory, replay, toLogEntry, withoutInactive } from './replay.js';
import type { LeftOut, LogEntry, Memory, PreviousValues } from './replay.js';

/** A page hydrates within its first actions. After this many, the log is kept only for a slow read. */
const MAX_LOG_LENGTH = 100;
/** A storage that the browser blocks is never read, so the log that waits for it has an end too. */
const MAX_LOG_LENGTH_AFTER_FAILURE = 5000;
/** The same for a read that may yet answer. */
const MAX_LOG_LENGTH_WHILE_READING = 20_000;

export class PersistedState {
  private readonly owners: Owner[] = [];
  private readonly defaults: Defaults;
  private readonly memory: Memory;
  /** The store as it was made. */
  private readonly serverStart: Memory;
  /** The same, with what the storages have read so far. */
  private replayStart: Memory;
  /** The actions since then. */
  private log: LogEntry[] | undefined = [];
  /** The slices that a storage has had a say in. */
  private readonly restoredKeys = new Set<Key>();
  private readonly keptKeys = new Set<Key>();
  /** The storages that have yet to hear of a purge which another has told of. */
  private awaitingPurge = new Set<Owner>();
  private hasReportedImport = false;
  private changedSinceClear: PreviousValues | undefined;
  private serverState: { of: unknown; result: unknown } | undefined;

  /** `options` are those of the first enhancer, whose `onError` hears what concerns them all. */
  constructor(
    private readonly access: StoreAccess,
    private readonly options: PersistOptions,
  ) {
    this.defaults = new Defaults(access);
    const activeKeys = new Set(this.defaults.keys);
    this.memory = { state: access.store.getState(), parked: new Map(), activeKeys };
    this.serverStart = copyMemory(this.memory);
    this.replayStart = copyMemory(this.memory);
    access.follow((update) => this.onStoreChange(update));
  }

  keepOnPurge({ keepOnPurge = [] }: PersistOptions): void {
    for (const key of keepOnPurge) this.keptKeys.add(key);
  }

  addStorage(options: PersistOptions): void {
    const item = new StorageItem(options, {
      catchUp: this.access.catchUp,
      onLoad: (slices) => this.onLoad(owner, slices),
      onChange: (slices, isNews) => this.onChangeElsewhere(owner, slices, isNews),
      onLose: () => this.onLose(owner),
      onRemove: (isNews) => this.onRemoveElsewhere(owner, isNews),
      onPurge: (isUnshared) => this.onPurgeElsewhere(owner, isUnshared),
      isLive: (key) => owner.owns(key) && this.memory.activeKeys.has(key),
      isDefault: (key, slice) =>
        areAlike(slice, owner.ownedOfEach(slicesOf(this.defaults.withoutPreload, [key])).get(key)),
      onOvertaken: (slices) => this.takeKeptSlices(owner, slices),
    });
    const owner: Owner = new Owner(options, item);
    this.owners.push(owner);
    owner.setFallbacks(toSlices(this.memory.state));
    item.load();
  }

  get items(): StorageItem[] {
    return this.owners.map(({ item }) => item);
  }

  async clear(): Promise<void> {
    this.access.catchUp();
    // What a slow read brings is cleared too, but a change that is made meanwhile is saved.
    this.changedSinceClear = new Map();
    for (const item of this.items) if (!item.isReady) await item.ready;
    const { state, parked } = this.memory;
    for (const key of parked.keys()) if (!hasSlice(state, key)) parked.delete(key);
    for (const item of this.items) item.remove('text');
    this.save(this.changedSinceClear ?? new Map(), toSlices(state), state);
    this.changedSinceClear = undefined;
  }

  purge(): void {
    this.access.catchUp();
    for (const item of this.items) item.remove('all');
    const { memory } = this;
    // With no previous value, each kept slice counts as changed, and is written again.
    const kept = slicesOf({}, [...this.keptKeys]);
    for (const owner of this.owners) owner.save(kept, memory);
    this.logOut();
  }

  /** What a server would have rendered, since it had no storage. Undefined if that is the state. */
  getServerState(): unknown {
    if (this.restoredKeys.size === 0) return undefined;
    const state = this.access.store.getState();
    if (this.serverState && this.serverState.of === state) return this.serverState.result;
    const unrestored = this.tryReplay(this.serverStart) ?? this.serverStart.state;
    this.access.remindWatchers();
    const result = withSlices(state, slicesOf(unrestored, [...this.restoredKeys]));
    this.serverState = { of: state, result };
    return result;
  }

  private onStoreChange({ state, steps, isTimeTravel, isImported }: StoreUpdate): void {
    const { memory, defaults } = this;
    if (isImported) return this.followImport(state);
    const before = copyMemory(memory);
    const hasNewKeys = changedSlices(memory.state, state).some(
      (key) => !hasSlice(memory.state, key),
    );
    if (hasNewKeys || steps.some(({ action }) => changesReducers(action))) defaults.update();
    for (const { action } of steps) {
      if (action.type === RESET && action.preloaded === false)
        defaults.startAfresh(action.keys as string[]);
    }
    const entries = steps.map((step) => toLogEntry(step, memory.activeKeys, defaults.keys));
    this.appendToLog(entries);
    if (isTimeTravel) return void (memory.state = state);

    // A slice that has gained its reducer goes on from its saved value, if it has one.
    const added = entries.flatMap((entry) => entry.added).filter((key) => hasSlice(state, key));
    const saved = added.filter((key) => memory.parked.has(key));
    const starts = slicesOf(state, added);
    let resumed: SliceMap = new Map();
    const leftOut: LeftOut = new Map();
    const fits = this.trying('a saved slice does not fit, so it is kept in a backup', () => {
      for (const key of added) {
        const start = this.startSlice(key, before);
        if (saved.includes(key) || !areAlike(start, starts.get(key))) starts.set(key, start);
      }
      if (saved.length > 0) this.replay(before, entries, leftOut);
      resumed = slicesOf(before.state, saved);
    });
    if (!fits) for (const item of this.items) item.planBackup();
    for (const key of added) memory.parked.delete(key);
    memory.state = withSlices(memory.state, starts);

    const previous: PreviousValues = new Map();
    advance(memory, withSlices(state, resumed), entries, previous);
    this.save(previous, starts, memory.state);
    if (this.changedSinceClear)
      this.changedSinceClear = new Map([...previous, ...this.changedSinceClear]);
    if (resumed.size > 0) this.restore((state) => withSlices(state, resumed), state);
    this.reportLeftOut(leftOut);
  }

  private followImport(state: unknown): void {
    this.memory.state = state;
    if (this.hasReportedImport) return;
    this.hasReportedImport = true;
    report(
      this.options,
      'saving is off until the page reloads',
      'DevTools has loaded the actions of another visit',
    );
  }

  /** Has each storage write what has changed in its parts, and add `fallbacks` if it lacks them. */
  private save(previous: PreviousValues, fallbacks: SliceMap, state: unknown): void {
    for (const owner of this.owners) {
      owner.setFallbacks(fallbacks);
      owner.save(previous, { ...this.memory, state });
    }
  }

  /** The first read has ended. Returns false if the saved state does not fit the reducers. */
  private onLoad(owner: Owner, stored: SliceMap): boolean {
    this.defaults.update();
    const saved = owner.ownedOfEach(stored);
    for (const key of owner.unloggedKeys) if (saved.delete(key)) owner.item.planBackup();
    const problem = 'the saved state does not fit, so it is kept as a backup';
    return this.trying(problem, () => this.open(owner, saved), owner);
  }

  /**
   * Starts the store over from `saved`, as if that had been preloaded, and replays its actions. The
   * first two steps throw if the saved state does not fit, and change nothing.
   */
  private open(owner: Owner, saved: SliceMap): void {
    const opening = this.preload(owner, saved);
    const replayed = this.replayLogOn(opening);
    this.takeOverMemory(opening, replayed);
    this.showAndSave(owner, opening, replayed);
    this.reportLeftOut(replayed.leftOut, owner.options);
  }

  /** Works out how the store would have started with the saved slices preloaded. */
  private preload(owner: Owner, saved: SliceMap): Opening {
    const { replayStart } = this;
    const merged = owner.mergeInto(replayStart.state, saved);
    const start = { ...copyMemory(replayStart), state: this.reduce(merged, replayStart) };
    assertFits(saved, start.state, replayStart.state);
    const tidied = slicesOf(merged, findTidiedKeys(merged, start.state, this.defaults));
    for (const [key, slice] of saved) {
      if (!start.activeKeys.has(key) && !tidied.has(key)) owner.park(start, key, slice);
    }
    return { saved, start, tidied };
  }

  /** Works out where the actions so far lead from that start, and which slices to take from there. */
  private replayLogOn({ saved, start }: Opening): Replayed {
    const end = copyMemory(start);
    const leftOut: LeftOut = new Map();
    const previous = this.replay(end, this.log!, leftOut);
    const withoutSaved = this.tryReplay(this.replayStart);
    const states = { live: this.memory.state, withSaved: end.state, withoutSaved };
    const { whole, partly } = chooseReplayedKeys(saved, states);
    return {
      whole: slicesOf(end.state, whole),
      partly: slicesOf(end.state, partly),
      parked: end.parked,
      previous,
      leftOut,
    };
  }

  /** Makes the opening the start of later replays, and parks the saved slices that have no reducer. */
  private takeOverMemory({ saved, start }: Opening, { parked }: Replayed): void {
    this.replayStart = start;
    this.access.setStart(start.state);
    for (const key of saved.keys()) this.memory.parked.delete(key);
    for (const [key, slice] of parked) if (saved.has(key)) this.memory.parked.set(key, slice);
  }

  /** Puts the replayed slices in the store. The replay's changes replace those queued before the read. */
  private showAndSave(owner: Owner, { saved, tidied }: Opening, replayed: Replayed): void {
    const { whole, partly, previous } = replayed;
    const change = (state: unknown): unknown =>
      owner.withOwnedParts(withSlices(state, whole), partly);
    const replacedKeys = new Set([...saved.keys(), ...tidied.keys(), ...whole.keys()]);
    for (const key of replacedKeys) {
      if (!owner.unloggedKeys.includes(key)) owner.item.unsaved.changes.delete(key);
    }
    const toSave = new Map([...previous, ...tidied].filter(([key]) => replacedKeys.has(key)));
    this.save(toSave, whole, change(this.memory.state));
    this.restore(change);
  }

  /** The next text gets what the app has now. The rest may have been meant to go, in a logout. */
  private onLose(owner: Owner): void {
    const { state, parked } = this.memory;
    owner.setFallbacks(new Map([...toSlices(state)].filter(([key]) => !parked.has(key))));
  }

  private onChangeElsewhere(owner: Owner, stored: SliceMap, isNews: IsNews): void {
    const { memory, defaults } = this;
    const slicesOfBoth = new Map([...stored, ...toSlices(memory.state), ...memory.parked]);
    const owned = [...slicesOfBoth.keys()].filter((key) => owner.owns(key) && isNews(key));
    if (owned.length === 0) return;
    const adopt = (): void => {
      defaults.update();
      const saved = owner.ownedOfEach(stored);
      // What the text lacks may have gone in a logout, so the preloaded state must not fill it in.
      // Only the app's own `merge` still gets that state, for the slices that the text has.
      const preloaded = typeof owner.options.merge === 'function' ? [...saved.keys()] : [];
      const base = withSlices(defaults.withoutPreload, slicesOf(defaults.state, preloaded));
      const merged = owner.mergeInto(base, saved);
      const slices = slicesOf(merged, hasSlice(merged, WHOLE) ? [...owned, WHOLE] : owned);
      const change = (state: unknown): unknown =>
        this.reduce(owner.withOwnedParts(state, slices), memory);
      // A reducer that refuses the slices throws here, before anything has changed.
      change(memory.state);
      for (const key of owned) {
        if (!memory.activeKeys.has(key)) owner.park(memory, key, saved.get(key));
        if (!saved.has(key)) owner.setFallbacks(slicesOf(defaults.withoutPreload, [key]));
      }
      this.restore(change);
    };
    this.trying('what another tab saved does not fit', adopt, owner);
  }

  private onRemoveElsewhere(owner: Owner, isNews: IsNews): void {
    this.forget(
      // The removal may be the first step of a purge.
      (key) => owner.owns(key) && isNews(key) && !this.keptKeys.has(key),
      (state, slices) => owner.withOwnedParts(state, slices),
    );
  }

  /** Each of a store's keys tells of the same purge. A second logout could undo the next user's login. */
  private onPurgeElsewhere(owner: Owner, isUnshared: boolean): void {
    const { memory } = this;
    if (!isUnshared && this.awaitingPurge.delete(owner))
      return this.onRemoveElsewhere(owner, () => true);
    this.awaitingPurge = new Set(this.owners.filter((other) => isUnshared || other !== owner));
    const before = new Map([...toSlices(memory.state), ...memory.parked]);
    this.logOut();
    // The purge may never reach a storage that this tab has to itself.
    for (const other of this.awaitingPurge) other.save(before, memory);
  }

  private logOut(): void {
    this.access.forgetPreloaded();
    this.forget((key) => !this.keptKeys.has(key), withSlices);
  }

  /** Returns slices to the reducers' own defaults, as `put` puts them in a state. */
  private forget(isToGo: IsNews, put: typeof withSlices): void {
    const { memory, defaults } = this;
    defaults.startAfresh();
    const bare = withoutInactive(defaults.withoutPreload, memory, defaults.keys);
    const keys = [...changedSlices(memory.state, bare), ...memory.parked.keys()].filter(isToGo);
    const change = (state: unknown): unknown => put(state, slicesOf(bare, keys));
    for (const key of keys) memory.parked.delete(key);
    const after = { ...copyMemory(memory), state: change(memory.state) };
    // The next text has every slice, and must not take any from before the logout.
    for (const owner of this.owners) owner.setFallbacks(toSlices(after.state));
    this.access.setStart(undefined);
    // The actions from before the logout must not be replayed, unless only another storage needs them.
    if (this.items.every((item) => item.isLoaded)) {
      this.replayStart = after;
      this.log &&= [];
    }
    this.access.remindWatchers();
    this.restore(change);
  }

  /** A slice that a purge keeps has its saved value, however late the first read has answered. */
  private takeKeptSlices(owner: Owner, stored: SliceMap): void {
    const { memory, serverStart } = this;
    const isUntouched = (key: Key): boolean =>
      sliceOf(memory.state, key) === sliceOf(serverStart.state, key);
    const kept = new Map([...stored].filter(([key]) => this.keptKeys.has(key) && isUntouched(key)));
    this.onChangeElsewhere(owner, kept, (key) => kept.has(key));
    owner.item.setSlices(owner.ownedOfEach(kept));
  }

  /** The value that a slice starts from when its reducer is added. */
  private startSlice(key: Key, { state, parked }: Memory): unknown {
    let merged = this.defaults.state;
    if (!parked.has(key)) return sliceOf(merged, key);
    const slices = new Map([...toSlices(state), ...parked]);
    for (const owner of this.owners) {
      const saved = owner.ownedOfEach(slices);
      // Where two enhancers share a slice, one of them may have saved none of its fields.
      const hasNoPart = areAlike(saved.get(key), {}) && !areAlike(parked.get(key), {});
      if (saved.has(key) && !hasNoPart) merged = owner.mergeInto(merged, saved);
    }
    return sliceOf(merged, key);
  }

  /** What the reducer makes of a state that it is given, leaving out the slices that are yet to load. */
  private reduce(state: unknown, memory: Memory): unknown {
    const { keys } = this.defaults;
    const reduced = this.access.rehearse(withoutInactive(state, memory, keys), { type: REPLACE });
    return withoutInactive(reduced, memory, keys);
  }

  private replay(memory: Memory, entries: LogEntry[], leftOut?: LeftOut): PreviousValues {
    const startSlice = (key: Key): unknown => this.startSlice(key, memory);
    return replay(memory, entries, this.defaults.keys, startSlice, leftOut);
  }

  /** `onError` may dispatch, so it is called only once the result of the replay is in the store. */
  private reportLeftOut(leftOut: LeftOut, options = this.options): void {
    for (const [{ type }, error] of leftOut) {
      report(options, `the action "${type}" threw on the saved state, so it is left out`, error);
    }
  }

  /** The state that the log leads to from `start`. Undefined if the reducers refuse that state. */
  private tryReplay(start: Memory): unknown {
    const memory = copyMemory(start);
    try {
      this.replay(memory, this.log ?? []);
      return memory.state;
    } catch {
      return undefined;
    }
  }

  private appendToLog(entries: LogEntry[]): void {
    this.serverState = undefined;
    for (const entry of entries) this.log?.push(entry);
    if (!this.log || this.log.length <= MAX_LOG_LENGTH) return;
    const hasFailed = this.items.every((item) => item.isReady);
    const limit = hasFailed ? MAX_LOG_LENGTH_AFTER_FAILURE : MAX_LOG_LENGTH_WHILE_READING;
    if (this.items.every((item) => item.isLoaded)) this.log = undefined;
    else if (this.log.length > limit) {
      for (const owner of this.owners) owner.unloggedKeys = [...owner.item.unsaved.changes.keys()];
      this.replayStart = copyMemory(this.memory);
      this.log = [];
    }
  }

  /** Changes the store's state in a way that is not saved. */
  private restore(change: (state: unknown) => unknown, state = this.memory.state): void {
    this.memory.state = state;
    const keys = changedSlices(state, change(state));
    if (keys.length === 0) return;
    for (const key of keys) this.restoredKeys.add(key);
    // A change to any other slice belongs to an action that `onStoreChange` has yet to see.
    const onRestored = (restored: unknown): void =>
      void (this.memory.state = withSlices(state, slicesOf(restored, keys)));
    this.trying('a subscriber threw on the restored state', () =>
      this.access.restore(change, onRestored),
    );
  }

  private trying(problem: string, attempt: () => void, owner?: Owner): boolean {
    try {
      attempt();
      return true;
    } catch (error) {
      report(owner?.options ?? this.options, problem, error);
      return false;
    } finally {
      this.access.remindWatchers();
    }
  }
}
