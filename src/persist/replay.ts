import { isPlainObject } from '../store/core/objects.js';
import type { OpaqueReducer, UnknownAction } from '../store/core/types.js';
import { ADD_SLICE, type Step } from '../store/internals.js';
import { rehearse } from '../store/members/recorder.js';
import { hasSlice, slicesOf, withSlices } from './slices.js';

/** A step without its states, to replay on another. */
export interface Entry {
  action: UnknownAction;
  reducer: OpaqueReducer;
  /** The keys that came with it. */
  added: string[];
}

export function toEntry({ previous, action, state, reducer }: Step): Entry {
  const areSliced = isPlainObject(previous) && isPlainObject(state);
  const added = areSliced ? Object.keys(state).filter((key) => !(key in previous)) : [];
  if (action.type === ADD_SLICE) added.push(...(action.keys as string[]));
  return { action, reducer, added };
}

/** Replays `entries` on `start`. `defaults` has a key for each slice that has a reducer. */
export function replay(entries: Entry[], start: unknown, defaults: unknown): unknown {
  return rehearse(() =>
    entries.reduce((state, { action, reducer, added }) => {
      // The reducers are today's, so a lazy slice has just heard actions from before its time.
      const late = added.filter((key) => hasSlice(defaults, key));
      return reducer(late.length > 0 ? withSlices(state, slicesOf(start, late)) : state, action);
    }, start),
  );
}
