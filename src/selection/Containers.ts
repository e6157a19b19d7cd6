import { isData } from '../store/areAlike.js';
import { isObject } from '../store/core/objects.js';
import type { Slices } from '../store/core/slices.js';
import { MAX_PATH_LENGTH, MAX_RECORD_SIZE } from './limits.js';

export interface Container {
  isCollection: boolean;
  /** The version of the state that brought it. Zero if tracking must not look inside. */
  since: number;
  isReplaced: boolean;
  /** Whether it and all its elements are, as `find` needs. Worked out on first use. */
  isImmutable?: boolean;
}

/**
 * Knows the collections that the state has held, and the small records on the way to them.
 * A probe cannot see `===`, so tracking looks only inside those that are new: one that comes back,
 * or that sits in two places, may be the very object that a selector compares it with.
 */
export class Containers {
  private readonly known = new WeakMap<object, Container>();
  private version = 0;
  /** How many slices the latest state replaced with other objects. */
  replacedSlices = 0;

  /** `trustsReducers` is the app's promise that no reducer mutates. */
  constructor(private readonly trustsReducers: boolean) {}

  get(value: unknown): Container | undefined {
    return isObject(value) ? this.known.get(value) : undefined;
  }

  isImmutable(value: unknown): boolean {
    return this.trustsReducers || Object.isFrozen(value);
  }

  /** Whether comparing what is inside the two tells all that a selector could. */
  areComparable(before: unknown, after: unknown): boolean {
    const isSameKind = Array.isArray(before) === Array.isArray(after);
    return isSameKind && !!this.get(before)?.since && !!this.get(after)?.since;
  }

  /** Takes note of a new root state, and at the first change of the one before it. */
  survey(before: object | undefined, after: object, version: number): void {
    if (this.version === 0 && before) {
      this.version = version - 1;
      this.noteEntries(undefined, before, 1);
    }
    this.version = version;
    this.replacedSlices = 0;
    this.noteEntries(before, after, 1);
  }

  /** Returns whether any entry of `record` leads to a collection. */
  private noteEntries(before: unknown, record: object, depth: number): boolean {
    let leadsToCollection = false;
    for (const key in record) {
      const value = (record as Slices)[key];
      if (!isObject(value)) continue;
      const previous = (before as Slices | undefined)?.[key];
      if (value !== previous) this.note(previous, value, depth);
      // The root needs no answer, and may have many entries.
      if (depth > 1) leadsToCollection ||= this.known.has(value);
    }
    return leadsToCollection;
  }

  private note(previous: unknown, value: object, depth: number): void {
    if (depth === 1) this.replacedSlices++;
    const predecessor = this.get(previous);
    if (predecessor) predecessor.isReplaced = true;
    const returning = this.known.get(value);
    if (returning) {
      returning.since = 0;
      return;
    }
    if (!isData(value)) return;

    // Counting the keys of a large object would cost as much as copying it.
    const isCollection = predecessor?.isCollection || sizeOf(value) > MAX_RECORD_SIZE;
    if (isCollection || (depth < MAX_PATH_LENGTH && this.noteEntries(previous, value, depth + 1))) {
      // A slice need not be frozen, as RTK Query's is not, since any change to it is taken to show
      // in its identity. What a selector reads from it must be.
      const isTrusted = depth === 1 || this.isImmutable(value);
      const since = isTrusted ? this.version : 0;
      this.known.set(value, { isCollection, since, isReplaced: false });
    }
  }
}

function sizeOf(value: object): number {
  return Array.isArray(value) ? value.length : Object.keys(value).length;
}
