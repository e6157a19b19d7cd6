// The judgements that opening a saved state calls for. Each is a pure function.
import { areAlike } from '../../shared/areAlike.js';
import { describe } from '../../redux/errors.js';
import { changedSlices, hasSlice, sliceOf, toSlices, WHOLE } from '../slices.js';
import type { Key, SliceMap } from '../slices.js';
import type { Defaults } from './Defaults.js';
import type { LeftOut, Memory, PreviousValues } from './replay.js';

/** How the store would have started, had the saved slices been preloaded. */
export interface Opening {
  saved: SliceMap;
  start: Memory;
  /** The keys that the reducer deleted or renamed at that start, with their values before it did. */
  tidied: SliceMap;
}

/** What the actions so far make of an `Opening`. */
export interface Replayed {
  /** The slices to take whole, and those of which to take only the saved parts. */
  whole: SliceMap;
  partly: SliceMap;
  parked: SliceMap;
  previous: PreviousValues;
  leftOut: LeftOut;
}

const areAlikeAt = (key: Key, a: unknown, b: unknown): boolean =>
  areAlike(sliceOf(a, key), sliceOf(b, key));

/** `combineReducers` answers a state that is no object with its defaults, which would lose the data. */
export function assertFits(saved: SliceMap, opened: unknown, defaults: unknown): void {
  if (!saved.has(WHOLE) || hasSlice(opened, WHOLE) || !areAlike(opened, defaults)) return;
  throw new Error(`expected an object, but got ${describe(saved.get(WHOLE))}`);
}

/**
 * The keys that the reducer deleted or renamed as it was given `merged`. That can be only where the
 * root is a table of ids. Under a root with fixed keys, a dropped key is a slice that has yet to load.
 */
export function findTidiedKeys(merged: unknown, opened: unknown, defaults: Defaults): Key[] {
  const isTable = [...toSlices(opened).keys()].some((key) => !hasSlice(defaults.state, key));
  return (isTable ? changedSlices(merged, opened) : []).filter(
    (key) => !hasSlice(defaults.withoutPreload, key) && !areAlikeAt(key, merged, opened),
  );
}

/**
 * Chooses the slices to take from the replay on the saved state. A slice that was not saved may be
 * derived from one that was, so it is taken too, unless its reducer is impure. That shows when a
 * replay without the saved state misses the live value. Of an impure slice, only the saved part is taken.
 */
export function chooseReplayedKeys(
  saved: SliceMap,
  states: { live: unknown; withSaved: unknown; withoutSaved: unknown },
): { whole: Key[]; partly: Key[] } {
  const { live, withSaved, withoutSaved } = states;
  const keys = changedSlices(live, withSaved).filter(
    (key) => saved.has(key) || !areAlikeAt(key, live, withSaved),
  );
  const isPure = (key: Key): boolean => areAlikeAt(key, live, withoutSaved);
  return {
    whole: keys.filter(isPure),
    partly: keys.filter((key) => saved.has(key) && !isPure(key)),
  };
}
