import { isPlainObject } from '../../redux/objects.js';
import type { PersistOptions } from '../persistOptions.js';
import { fromSlices, sliceOf, withSlices, type Key, type SliceMap } from '../slices.js';
import { isQueryCache } from '../storage/omit.js';
import type { StorageItem } from '../storage/StorageItem.js';
import { warnOfMissingField } from './missingFields.js';
import { differInOwned, graft, ownsAny, parseParts, partsAt } from './parts.js';
import type { Combine, Parts } from './parts.js';
import { savedSliceOf, type PreviousValues, type Memory } from './replay.js';

const slices: Combine = (saved, fallback) => (saved === undefined ? fallback : saved);

const fields: Combine = (saved, fallback) =>
  isPlainObject(saved) && isPlainObject(fallback)
    ? { ...fallback, ...saved }
    : slices(saved, fallback);

/** One `persist` enhancer: the parts of the state that it owns, and the item that they are saved in. */
export class Owner {
  /** The slices changed by actions that the log has dropped. A late read must leave them alone. */
  unloggedKeys: Key[] = [];
  private readonly parts: Parts;

  constructor(
    readonly options: PersistOptions,
    readonly item: StorageItem,
  ) {
    this.parts = parseParts(options);
  }

  owns(key: Key): boolean {
    return ownsAny(partsAt(this.parts, key));
  }

  /** The owned parts of those slices that have any. */
  ownedOfEach(slices: SliceMap): SliceMap {
    const owned = [...slices].map(([key, slice]) => [key, this.graft(key, slice)] as const);
    return new Map(owned.filter(([, part]) => part !== undefined));
  }

  /** `state` with the owned parts of `slices`. An undefined slice is taken out. */
  withOwnedParts(state: unknown, slices: SliceMap): unknown {
    const grafted: SliceMap = new Map();
    for (const [key, slice] of slices) {
      grafted.set(key, slice === undefined ? slice : this.graft(key, slice, sliceOf(state, key)));
    }
    return withSlices(state, grafted);
  }

  /** Lays the saved parts over `defaults`, as the `merge` option says. */
  mergeInto(defaults: unknown, saved: SliceMap): unknown {
    const { merge = 'slices' } = this.options;
    if (saved.size === 0) return isPlainObject(defaults) ? defaults : {};
    if (typeof merge === 'function') {
      const state = merge(fromSlices(saved), defaults);
      if (state === undefined) throw new Error('merge returned undefined, not the state');
      return state;
    }
    const merged: SliceMap = new Map();
    for (const [key, slice] of saved) {
      merged.set(key, this.graft(key, slice, sliceOf(defaults, key), { slices, fields }[merge]));
      if (process.env.NODE_ENV !== 'production') {
        warnOfMissingField(String(key), merged.get(key), sliceOf(defaults, key), this.options);
      }
    }
    return withSlices(defaults, merged);
  }

  /** Keeps the saved part of a slice that has no reducer, beside any other enhancer's part of it. */
  park({ parked }: Memory, key: Key, part: unknown): void {
    const slice = this.graft(key, part, parked.get(key));
    if (slice === undefined) parked.delete(key);
    else parked.set(key, slice);
  }

  /** Has the item write the slices whose owned parts differ from their previous values. */
  save(previous: PreviousValues, memory: Memory): void {
    const changes: SliceMap = new Map();
    for (const [key, old] of previous) {
      const slice = savedSliceOf(memory, key);
      if (isQueryCache(slice, this.options)) continue;
      if (differInOwned(partsAt(this.parts, key), old, slice))
        changes.set(key, this.graft(key, slice));
    }
    this.item.setSlices(changes);
  }

  setFallbacks(slices: SliceMap): void {
    this.item.unsaved.addFallbacks(this.ownedOfEach(slices));
  }

  private graft(key: Key, owned: unknown, other?: unknown, combine?: Combine): unknown {
    return graft(partsAt(this.parts, key), owned, other, combine);
  }
}
