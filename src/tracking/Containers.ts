import { isData } from '../shared/areAlike.js';
import { isObject } from '../redux/objects.js';
import type { Slices } from '../redux/reduceSlices.js';
import { MAX_RECORD_SIZE, MAX_SEARCHED_OBJECTS, MAX_SLICES } from './limits.js';
import { changedElements } from './scans.js';

/** Marks a container that is never looked into. It counts as older than any version. */
const BY_IDENTITY = 0;

/** An object that tracking may look inside: the root, a collection, or a small one that holds a collection. */
export interface Container {
  /**
   * `'slices'` is a root whose entries are taken to change only by being replaced. The entries of
   * any other container must be frozen. `'small'` has too few entries to be a collection.
   */
  kind: 'slices' | 'small' | 'collection';
  /** The tracker's version when this object entered the state, or `BY_IDENTITY` if it entered twice. */
  addedAt: number;
  /** Whether it is a frozen array of frozen elements. Worked out for the first scan of it. */
  isScannable: boolean | undefined;
  /** The last answer of `changesBetween` for this array, and when the newer array was added. */
  changes: { until: number; elements: unknown[] | undefined } | undefined;
}

/**
 * Remembers the containers that the state has held. A proxy cannot see `===`, so tracking looks
 * only inside new ones: a container that comes back, or that sits in two places, may be the very
 * object that a selector compares it with.
 */
export class Containers {
  /** The slices that are never looked into, since a view of them would disturb a memoizer. */
  readonly closedSlices = new Set<PropertyKey>();
  private readonly known = new WeakMap<object, Container>();
  private version = 0;
  /** How many more objects may be searched in the current slice. */
  private searchesLeft = 0;

  /** `trustsReducers` is the app's promise that no reducer mutates. */
  constructor(private readonly trustsReducers: boolean) {}

  get(value: unknown): Container | undefined {
    return isObject(value) ? this.known.get(value) : undefined;
  }

  isImmutable(value: unknown): boolean {
    return this.trustsReducers || Object.isFrozen(value);
  }

  /**
   * Whether `value` is a container that may be worth a view. An array of mutable rows is not, and
   * V8 scans such arrays several times more slowly at a call that has once met a proxy.
   */
  isWorthOpening(value: unknown): boolean {
    return !!this.get(value) && (!Array.isArray(value) || this.isImmutable(value[0]));
  }

  /** `unchecked` may leave out the elements that are known to be immutable. */
  isScannable(list: unknown[], unchecked = list): boolean {
    const container = this.known.get(list)!;
    return (container.isScannable ??=
      this.isImmutable(list) && unchecked.every((element) => this.isImmutable(element)));
  }

  /** Whether a selector can tell the two apart only by what is inside them. */
  areComparable(before: unknown, after: unknown): boolean {
    const older = this.get(before);
    const newer = this.get(after);
    if (!older || !newer || older.addedAt === BY_IDENTITY) return false;
    if (newer.addedAt <= older.addedAt) return false;
    return older.kind === newer.kind && Array.isArray(before) === Array.isArray(after);
  }

  /**
   * The elements that were removed or added between two comparable arrays, worked out once for all
   * their readers. None if trying a predicate on them would save little, or if either may be mutated.
   */
  changesBetween(before: unknown[], after: unknown[]): unknown[] | undefined {
    const older = this.known.get(before)!;
    const until = this.known.get(after)!.addedAt;
    if (older.changes?.until !== until) {
      const changed = changedElements(before, after);
      const areImmutable = changed && this.isScannable(before) && this.isScannable(after, changed);
      older.changes = { until, elements: areImmutable ? changed : undefined };
    }
    return older.changes.elements;
  }

  /** Takes note of a new root state. The first call takes note of the state before it too. */
  noteState(before: unknown, after: unknown, version: number): void {
    if (this.version === 0) {
      this.version = version - 1;
      this.note(undefined, before, 'root');
    }
    this.version = version;
    this.note(before, after, 'root');
  }

  /** Takes note of a value that has replaced `previous`. Returns whether it is a container. */
  private note(previous: unknown, value: unknown, level: 'root' | 'slice' | 'deeper'): boolean {
    // A root or a slice need not be frozen, as RTK Query's slice is not, since any change to it is
    // taken to show in its identity.
    if ((level === 'deeper' && !this.isImmutable(value)) || !isData(value)) return false;
    const returning = this.known.get(value);
    if (returning) {
      returning.addedAt = BY_IDENTITY;
      return true;
    }

    const predecessor = this.get(previous);
    const kind = kindOf(value, predecessor, level === 'root');
    if (level !== 'deeper') this.searchesLeft = MAX_SEARCHED_OBJECTS;
    const maySearch = kind !== 'collection' && this.searchesLeft-- > 0;
    const hasNewContainer = maySearch && this.noteEntries(previous, value, kind);

    if (level !== 'root' && kind === 'small' && !hasNewContainer && !predecessor) return false;
    this.known.set(value, {
      kind,
      addedAt: this.version,
      isScannable: undefined,
      changes: undefined,
    });
    return true;
  }

  /** Takes note of the entries that have changed. Returns whether any of those is a container. */
  private noteEntries(previous: unknown, record: Slices, kind: Container['kind']): boolean {
    let hasNewContainer = false;
    // `for…in` would make a string of each index of an array.
    for (const key of Array.isArray(record) ? record.keys() : Object.keys(record)) {
      const value = record[key];
      const old = (previous as Slices | undefined)?.[key];
      if (value === old) continue;
      if (this.note(old, value, kind === 'slices' ? 'slice' : 'deeper')) hasNewContainer = true;
    }
    return hasNewContainer;
  }
}

function kindOf(
  value: object,
  predecessor: Container | undefined,
  isRoot: boolean,
): Container['kind'] {
  if (Array.isArray(value) && value.length > MAX_RECORD_SIZE) return 'collection';
  // Counting the keys of a large table would cost as much as copying it.
  if (predecessor?.kind === 'collection') return 'collection';
  if (Array.isArray(value)) return 'small';
  const size = Object.keys(value).length;
  if (isRoot) return size > MAX_SLICES ? 'collection' : 'slices';
  return size > MAX_RECORD_SIZE ? 'collection' : 'small';
}
