// The store's side of one enhancer. It keeps the latest value of each slice that it owns, whether
// or not that slice has a reducer now, and moves slices between the store and the archive.
import { areAlike } from '../store/areAlike.js';
import type { UnknownAction } from '../store/core/types.js';
import { RESET, SERVER_STATE } from '../store/internals.js';
import { changesReducers } from '../store/members/transaction.js';
import { Archive, type Owner } from './Archive.js';
import { Defaults } from './Defaults.js';
import { report } from './failures.js';
import type { News, StoreLink } from './link.js';
import { merge } from './merge.js';
import type { PersistOptions } from './options.js';
import {
  differInOwned,
  ownedOf,
  ownedOfEach,
  ownsAny,
  parseParts,
  partsAt,
  withOwnedParts,
  type Parts,
} from './parts.js';
import { replay, toEntry, type Entry } from './replay.js';
import { ServerState } from './ServerState.js';
import {
  changedKeys,
  hasSlice,
  sliceOf,
  slicesOf,
  toSlices,
  WHOLE,
  withSlices,
  type Key,
  type SliceMap,
} from './slices.js';
import { run } from './task.js';

const resetsAll = ({ type, keys }: UnknownAction): boolean =>
  type === RESET && (keys as []).length === 0;

export class Keeper implements Owner {
  readonly archive: Archive;
  private readonly parts: Parts;
  private readonly defaults: Defaults;
  private readonly slices: SliceMap;
  /** The slices that came from the storage, and have not changed since. */
  private readonly untouched = new Set<Key>();
  /** The actions since the store was made, until the first read ends. */
  private log: Entry[] | undefined = [];
  private serverState: ServerState | undefined;

  constructor(
    private readonly link: StoreLink,
    private readonly options: PersistOptions,
  ) {
    this.parts = parseParts(options);
    this.defaults = new Defaults(link);
    this.slices = new Map([...toSlices(this.defaults.state)].filter(([key]) => this.owns(key)));
    this.archive = new Archive(options, this);
    link.follow((news) => this.hear(news));
  }

  /** Returns a promise only if the storage or the migration is async. */
  load(): Promise<void> | undefined {
    const loading = run(this.archive.load((...args) => this.restoreFirst(...args)));
    if (!loading) this.log = undefined;
    return loading?.then(() => (this.log = undefined));
  }

  keys(): Key[] {
    return [...this.slices.keys()];
  }

  savedPartOf(key: Key): unknown {
    return ownedOf(partsAt(this.parts, key), this.slices.get(key));
  }

  adopt(stored: SliceMap, keys: Key[]): void {
    this.link.catchUp();
    // A change that is yet to be written is the later one, and wins.
    const wanted = keys.filter((key) => this.owns(key) && !this.archive.changed.has(key));
    if (wanted.length === 0) return;
    this.trying('what another tab saved does not fit', () => {
      this.putIn(this.take(this.merge(stored), wanted, []));
    });
  }

  /** Forgets the saved slices that are not in the state. */
  dropParked(): void {
    const state = this.link.store.getState();
    for (const key of this.keys()) if (!hasSlice(state, key)) this.slices.delete(key);
  }

  /** Takes the saved slices that no reducer owns out of the state too. */
  dropUnowned(): void {
    this.dropParked();
    this.link.setStart((state) => state);
    const keys = this.defaults.findUnowned([...this.untouched]);
    this.putIn(this.take(this.defaults.state, keys, []));
  }

  /** Undefined if nothing sets it apart from the store's. */
  getServerState(): unknown {
    const { store } = this.link;
    const state = store[SERVER_STATE]?.();
    if (!this.serverState?.restored.size) return state;
    return this.serverState.from(state ?? store.getState(), this.defaults.state);
  }

  private owns(key: Key): boolean {
    return ownsAny(partsAt(this.parts, key));
  }

  private merge(slices: SliceMap): unknown {
    const { parts, defaults, options } = this;
    return merge(ownedOfEach(parts, slices), defaults.state, parts, options.merge);
  }

  private restoreFirst(stored: SliceMap, hasText: boolean): boolean {
    this.link.catchUp();
    const log = this.log!;
    this.log = undefined;
    if (stored.size > 0 || this.options.sync) this.serverState = new ServerState(this.parts, log);
    if (stored.size === 0) {
      if (hasText && hasSlice(this.defaults.state, WHOLE)) this.restore(() => ({}));
      return true;
    }

    return this.trying('the saved state does not fit, so it is kept as a backup', () => {
      const merged = this.merge(stored);
      const touched = new Set([...stored.keys(), ...changedKeys(this.defaults.state, merged)]);
      const keys = [...touched].filter((key) => this.owns(key));
      const slices = this.take(merged, keys, log);
      const first = slicesOf(
        merged,
        keys.filter((key) => slices.get(key) !== undefined),
      );
      this.link.setStart((state) => withOwnedParts(this.parts, state, first));
      this.putIn(slices);
    });
  }

  private hear({ before, after, steps, hasNewReducer, isTimeTravel }: News): void {
    const actions = steps.map(({ action }) => action);
    const keys = changedKeys(before, after).filter((key) => this.owns(key));
    const mayHaveArrivals =
      hasNewReducer || actions.some(changesReducers) || keys.some((key) => !hasSlice(before, key));
    const arrivals = (mayHaveArrivals ? this.defaults.update() : []).filter(
      (key) => this.owns(key) && hasSlice(after, key),
    );

    const isLogged = this.log || this.serverState?.isLogging || arrivals.length > 0;
    const entries = isLogged ? steps.map(toEntry) : [];
    this.log?.push(...entries);
    this.serverState?.append(entries);

    if (!isTimeTravel)
      this.noteChanges(
        keys.filter((key) => !arrivals.includes(key)),
        after,
        actions,
      );
    const returning = arrivals.filter((key) => this.slices.has(key));
    for (const key of arrivals) if (!this.slices.has(key)) this.welcome(key, sliceOf(after, key));
    if (returning.length > 0) this.resume(returning, entries, before);
    if (keys.length > 0 || actions.some(resetsAll)) this.archive.plan();
  }

  /** A new slice at its default must not overwrite what another tab has saved of it. */
  private welcome(key: Key, slice: unknown): void {
    this.slices.set(key, slice);
    const isDefault = areAlike(slice, sliceOf(this.defaults.state, key));
    (isDefault ? this.archive.unstored : this.archive.changed).add(key);
  }

  /** Saved slices that have gained a reducer go on from their saved values. */
  private resume(keys: Key[], entries: Entry[], before: unknown): void {
    this.trying('a saved slice does not fit', () => {
      const slices = this.take(this.merge(this.slices), keys, entries, before);
      // Whole, as the parts that are not saved had no defaults until now.
      this.restore((state) => withSlices(state, slices));
    });
  }

  private noteChanges(keys: Key[], state: unknown, actions: UnknownAction[]): void {
    // A slice that loses its reducer stays saved, until everything is reset.
    const isReset = actions.some(resetsAll);
    const keepsLost = !isReset && actions.some(changesReducers);
    const lost = isReset ? this.keys().filter((key) => !hasSlice(state, key)) : [];
    for (const [key, slice] of slicesOf(state, [...keys, ...lost])) {
      if (slice === undefined && keepsLost) continue;
      if (differInOwned(partsAt(this.parts, key), this.slices.get(key), slice)) {
        this.archive.changed.add(key);
        this.untouched.delete(key);
      }
      this.keep(key, slice);
    }
  }

  private keep(key: Key, slice: unknown): void {
    if (slice === undefined) this.slices.delete(key);
    else this.slices.set(key, slice);
  }

  /**
   * Takes over the named slices of `merged`, and replays `entries` on them, with the others from
   * `base`. Returns what they then are in the state.
   */
  private take(
    merged: unknown,
    keys: Key[],
    entries: Entry[],
    base = this.defaults.state,
  ): SliceMap {
    const slices = slicesOf(merged, keys);
    const start = this.defaults.withoutStrays(withSlices(base, slices), keys);
    const end = replay(entries, start, this.defaults.state);

    for (const [key, slice] of slices) {
      this.keep(key, slice);
      this.untouched.add(key);
      this.serverState?.restored.add(key);
    }
    const changed = changedKeys(start, end).filter((key) => slices.has(key));
    this.noteChanges(
      changed,
      end,
      entries.map(({ action }) => action),
    );
    return slicesOf(end, keys);
  }

  private putIn(slices: SliceMap): void {
    this.restore((state) => withOwnedParts(this.parts, state, slices));
  }

  private restore(change: (state: unknown) => unknown): void {
    const state = this.link.store.getState();
    if (changedKeys(state, change(state)).length === 0) return;
    this.trying('a subscriber threw on the restored state', () => this.link.restore(change));
  }

  private trying(problem: string, attempt: () => void): boolean {
    try {
      attempt();
      return true;
    } catch (error) {
      report(this.options, problem, error);
      return false;
    }
  }
}
