import type { Predicate } from './scans.js';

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
