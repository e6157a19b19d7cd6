// The store's half of persistence. It hands each change of the state to the storages that own it,
// and puts what they read into the state. A store has one of these, however many enhancers it has.
import { areAlike } from '../../store/areAlike.js';
import { REPLACE } from '../../store/core/actions.js';
import { describe } from '../../store/core/errors.js';
import { changesReducers } from '../../store/members/transaction.js';
import { report } from '../failures.js';
import type { PersistOptions } from '../options.js';
import {
  changedKeys,
  hasSlice,
  sliceOf,
  slicesOf,
  toSlices,
  WHOLE,
  withoutSlices,
  withSlices,
  type Key,
  type SliceMap,
} from '../slices.js';
import { StorageItem } from '../storage/StorageItem.js';
import { Defaults } from './Defaults.js';
import type { News, StoreLink } from './link.js';
import { Owner } from './Owner.js';
import { advance, copyOf, replay, toLogEntry } from './replay.js';
import type { Changes, LogEntry, Memory } from './replay.js';

/** A page hydrates within its first actions. After this many, the log is kept only for a slow read. */
const MAX_LOG_LENGTH = 100;

export class PersistedState {
  private readonly owners: Owner[] = [];
  private readonly defaults: Defaults;
  private readonly memory: Memory;
  /** The store as it was made, and the same with what the storages have read so far. */
  private readonly unrestored: Memory;
  private start: Memory;
  /** The actions since then. */
  private log: LogEntry[] | undefined = [];
  /** The slices that a storage has had a say in. */
  private readonly restoredKeys = new Set<Key>();
  private serverState: { of: unknown; result: unknown } | undefined;

  constructor(private readonly link: StoreLink) {
    this.defaults = new Defaults(link);
    const activeKeys = new Set(this.defaults.keys);
    this.memory = { state: link.store.getState(), parked: new Map(), activeKeys };
    this.unrestored = copyOf(this.memory);
    this.start = copyOf(this.memory);
    link.follow((news) => this.onStoreChange(news));
  }

  addStorage(options: PersistOptions): void {
    const item = new StorageItem(options, {
      catchUp: this.link.catchUp,
      onLoad: (slices) => this.onLoad(owner, slices),
      onChange: (slices, keys) => this.onChangeElsewhere(owner, slices, keys),
      onPurge: () => this.onPurgeElsewhere(owner),
    });
    const owner: Owner = new Owner(options, item);
    this.owners.push(owner);
    owner.setFallbacks(toSlices(this.memory.state));
    item.load();
  }

  getItems(): StorageItem[] {
    return this.owners.map(({ item }) => item);
  }

  clear(): void {
    this.link.catchUp();
    const { state, parked } = this.memory;
    for (const key of parked.keys()) if (!hasSlice(state, key)) parked.delete(key);
    for (const owner of this.owners) {
      owner.item.remove('text');
      owner.setFallbacks(toSlices(state));
    }
  }

  purge(): void {
    this.link.catchUp();
    const parkedKeys = [...this.memory.parked.keys()];
    for (const owner of this.owners) {
      owner.item.remove('all');
      this.forget(owner, parkedKeys);
    }
  }

  /** What a server would have rendered, since it had no storage. Undefined if that is the state. */
  getServerState(): unknown {
    if (this.restoredKeys.size === 0) return undefined;
    const state = this.link.store.getState();
    if (this.serverState && this.serverState.of === state) return this.serverState.result;
    const unrestored = this.tryReplay(this.unrestored) ?? this.unrestored.state;
    const result = withSlices(state, slicesOf(unrestored, [...this.restoredKeys]));
    this.serverState = { of: state, result };
    return result;
  }

  private onStoreChange({ state, steps, isTimeTravel }: News): void {
    const { memory, defaults } = this;
    const before = copyOf(memory);
    const hasNewKeys = changedKeys(memory.state, state).some((key) => !hasSlice(memory.state, key));
    if (hasNewKeys || steps.some(({ action }) => changesReducers(action))) defaults.update();
    const entries = steps.map((step) => toLogEntry(step, memory.activeKeys, defaults.keys));
    this.appendToLog(entries);
    if (isTimeTravel) return void (memory.state = state);

    // A slice that has gained its reducer goes on from its saved value, if it has one.
    const added = entries.flatMap((entry) => entry.added).filter((key) => hasSlice(state, key));
    const saved = added.filter((key) => memory.parked.has(key));
    const starts = slicesOf(state, added);
    let resumed: SliceMap = new Map();
    this.trying('a saved slice does not fit', () => {
      for (const key of added) {
        const start = this.startSlice(key, before);
        if (saved.includes(key) || !areAlike(start, starts.get(key))) starts.set(key, start);
      }
      if (saved.length > 0) this.replay(before, entries);
      resumed = slicesOf(before.state, saved);
    });
    for (const key of added) memory.parked.delete(key);
    memory.state = withSlices(memory.state, starts);

    const changes: Changes = new Map();
    advance(memory, withSlices(state, resumed), entries, changes);
    for (const owner of this.owners) {
      owner.setFallbacks(starts);
      owner.save(changes, memory);
    }
    if (resumed.size > 0) this.restore((state) => withSlices(state, resumed), state);
  }

  /** The first read has ended. Returns false if the saved state does not fit the reducers. */
  private onLoad(owner: Owner, stored: SliceMap): boolean {
    this.link.catchUp();
    this.defaults.update();
    const problem = 'the saved state does not fit, so it is kept as a backup';
    return this.trying(problem, () => this.open(owner, owner.ownedOfEach(stored)), owner);
  }

  /** Starts the store over from `saved`, as if that had been preloaded, and replays its actions. */
  private open(owner: Owner, saved: SliceMap): void {
    const { memory } = this;
    const merged = owner.mergeInto(this.start.state, saved);
    const start = { ...copyOf(this.start), state: this.reduce(merged, this.start) };
    if (
      saved.has(WHOLE) &&
      !hasSlice(start.state, WHOLE) &&
      areAlike(start.state, this.start.state)
    ) {
      throw new Error(`expected an object, but got ${describe(saved.get(WHOLE))}`);
    }

    // A reducer with fixed keys drops a slice that has yet to load, which must stay saved. One that
    // makes up its keys is a table, and what that drops or renames is a change.
    const isTable = [...toSlices(start.state).keys()].some(
      (key) => !hasSlice(this.defaults.state, key),
    );
    const reshaped = changedKeys(merged, start.state).filter(
      (key) =>
        isTable &&
        !hasSlice(this.defaults.bare, key) &&
        !areAlike(sliceOf(merged, key), sliceOf(start.state, key)),
    );
    for (const [key, slice] of saved) {
      if (!start.activeKeys.has(key) && !reshaped.includes(key)) owner.park(start, key, slice);
    }

    const end = copyOf(start);
    const changes = new Map([...slicesOf(merged, reshaped)]);
    for (const [key, old] of this.replay(end, this.log!))
      if (!changes.has(key)) changes.set(key, old);

    // A slice that was not saved may be derived from one that was. It is taken from the replay too,
    // unless its reducer is impure, which shows when a replay without the saved state misses it.
    const live = memory.state;
    const control = this.tryReplay(this.start);
    const differing = changedKeys(live, end.state).filter(
      (key) => saved.has(key) || !areAlike(sliceOf(live, key), sliceOf(end.state, key)),
    );
    const pure = differing.filter((key) => areAlike(sliceOf(live, key), sliceOf(control, key)));
    const impure = differing.filter((key) => saved.has(key) && !pure.includes(key));
    const taken = [...saved.keys(), ...reshaped, ...pure];

    this.start = start;
    this.link.setStart(() => start.state);
    for (const key of saved.keys()) {
      memory.parked.delete(key);
      if (end.parked.has(key)) memory.parked.set(key, end.parked.get(key));
    }
    const change = (state: unknown): unknown =>
      owner.withOwnedParts(
        withSlices(state, slicesOf(end.state, pure)),
        slicesOf(end.state, impure),
      );
    const next = { ...memory, state: change(live) };
    owner.item.discardChanges(taken);
    for (const other of this.owners) {
      other.setFallbacks(slicesOf(next.state, pure));
      other.save(new Map([...changes].filter(([key]) => taken.includes(key))), next);
    }
    this.restore(change);
  }

  /** Another store has written the named slices. `stored` is undefined if it removed the text. */
  private onChangeElsewhere(owner: Owner, stored: SliceMap | undefined, keys: Key[]): void {
    const { memory, defaults } = this;
    const owned = keys.filter((key) => owner.owns(key));
    if (owned.length === 0) return;
    const adopt = (): void => {
      const saved = stored && owner.ownedOfEach(stored);
      const merged = saved ? owner.mergeInto(defaults.state, saved) : defaults.state;
      const slices = slicesOf(merged, hasSlice(merged, WHOLE) ? [...owned, WHOLE] : owned);
      const change = (state: unknown): unknown =>
        this.reduce(owner.withOwnedParts(state, slices), memory);
      change(memory.state);
      for (const key of owned)
        if (!memory.activeKeys.has(key)) owner.park(memory, key, saved?.get(key));
      owner.setFallbacks(new Map([...slices].filter(([key]) => !saved?.has(key))));
      this.restore(change);
    };
    this.trying('what another tab saved does not fit', adopt, owner);
  }

  private onPurgeElsewhere(owner: Owner): void {
    const { state, parked } = this.memory;
    this.forget(owner, [...changedKeys(state, this.defaults.bare), ...parked.keys()]);
  }

  /** Returns the owned parts of the named slices to the reducers' own defaults, for a logout. */
  private forget(owner: Owner, keys: Key[]): void {
    const { memory, defaults } = this;
    const owned = keys.filter((key) => owner.owns(key));
    const bare = withoutSlices(defaults.bare, this.inactiveKeys(memory));
    const change = (state: unknown): unknown => owner.withOwnedParts(state, slicesOf(bare, owned));
    for (const key of owned) memory.parked.delete(key);
    defaults.forgetPreloadedState();
    // The next write makes the text whole again, and must not do that with what was there before.
    owner.setFallbacks(toSlices(bare));
    this.link.setStart((state) => state);
    // A read that is still under way must not replay the actions from before the logout.
    this.start = { ...copyOf(memory), state: change(memory.state) };
    this.log &&= [];
    this.restore(change);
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
    const inactive = this.inactiveKeys(memory);
    return withoutSlices(
      this.link.rehearse(withoutSlices(state, inactive), { type: REPLACE }),
      inactive,
    );
  }

  private inactiveKeys({ activeKeys }: Memory): Key[] {
    return this.defaults.keys.filter((key) => !activeKeys.has(key));
  }

  private replay(memory: Memory, entries: LogEntry[]): Changes {
    return replay(memory, entries, this.defaults.keys, (key) => this.startSlice(key, memory));
  }

  /** The state that the log leads to from `start`. Undefined if an action needs the saved state. */
  private tryReplay(start: Memory): unknown {
    const memory = copyOf(start);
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
    const isLong = !!this.log && this.log.length > MAX_LOG_LENGTH;
    if (isLong && this.owners.every(({ item }) => item.isReady)) this.log = undefined;
  }

  /** Changes the store's state in a way that is not saved. */
  private restore(change: (state: unknown) => unknown, state = this.memory.state): void {
    this.memory.state = state;
    const keys = changedKeys(state, change(state));
    if (keys.length === 0) return;
    for (const key of keys) this.restoredKeys.add(key);
    const onRestored = (restored: unknown): void => void (this.memory.state = restored);
    this.trying('a subscriber threw on the restored state', () =>
      this.link.restore(change, onRestored),
    );
  }

  private trying(problem: string, attempt: () => void, owner = this.owners[0]!): boolean {
    try {
      attempt();
      return true;
    } catch (error) {
      report(owner.options, problem, error);
      return false;
    }
  }
}
