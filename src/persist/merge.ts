import { describe } from '../store/core/errors.js';
import { isPlainObject } from '../store/core/objects.js';
import type { PersistOptions } from './options.js';
import { graft, partsAt, type Combine, type Parts } from './parts.js';
import { fromSlices, sliceOf, WHOLE, withSlices, type SliceMap } from './slices.js';

const slices: Combine = (saved, fallback) => (saved === undefined ? fallback : saved);

const fields: Combine = (saved, fallback) =>
  isPlainObject(saved) && isPlainObject(fallback)
    ? { ...fallback, ...saved }
    : slices(saved, fallback);

/** The state that an app starts from, given what was saved. Pure. */
export function merge(
  saved: SliceMap,
  defaults: unknown,
  parts: Parts,
  how: PersistOptions['merge'] = 'slices',
): unknown {
  if (saved.size === 0) return defaults;
  if (typeof how === 'function') {
    const state = how(fromSlices(saved), defaults);
    if (state === undefined) throw new Error('merge returned undefined, not the state');
    return state;
  }
  if (saved.has(WHOLE) && isPlainObject(defaults)) {
    throw new Error(`expected an object, but got ${describe(saved.get(WHOLE))}`);
  }

  const merged: SliceMap = new Map();
  for (const [key, slice] of saved) {
    merged.set(
      key,
      graft(partsAt(parts, key), slice, sliceOf(defaults, key), { slices, fields }[how]),
    );
  }
  return withSlices(defaults, merged);
}
