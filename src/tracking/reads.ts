import type { Containers } from './Containers.js';
import { changedElements, isScanAffected, type Predicate } from './scans.js';

/** What a selector read from one container. */
export interface Reads {
  entries: Entry[];
  /** Set if the selector scanned the container. */
  predicate: Predicate | undefined;
}

/** One key that a selector read. It depends on the value's identity, unless it read `below`. */
export interface Entry {
  key: PropertyKey;
  below: Reads | undefined;
}

const MISSING = {};

/** The value under `key`. A missing key differs from an undefined value, since `in` tells them apart. */
export function entryOrMissing(container: unknown, key: PropertyKey): unknown {
  const value = (container as Record<PropertyKey, unknown>)[key];
  return value !== undefined || key in (container as object) ? value : MISSING;
}

/**
 * Whether a selector with these reads cannot tell `before` from `after`. `Place.update` makes the
 * same test for all skipped readers at once.
 */
export function areReadsEqual(
  { entries, predicate }: Reads,
  before: unknown,
  after: unknown,
  containers: Containers,
): boolean {
  if (Object.is(before, after)) return true;
  if (!containers.areComparable(before, after)) return false;
  if (predicate) {
    const changed = changedElements(before as unknown[], after as unknown[], containers);
    if (isScanAffected(predicate, changed)) return false;
  }
  return entries.every(({ key, below }) => {
    const [older, newer] = [entryOrMissing(before, key), entryOrMissing(after, key)];
    return below ? areReadsEqual(below, older, newer, containers) : Object.is(older, newer);
  });
}
