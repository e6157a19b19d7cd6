// What must never be in the text, even if an earlier release of the app put it there.
import { hasOwn, isObject } from '../../redux/objects.js';
import type { PersistOptions } from '../persistOptions.js';
import { WHOLE, type SliceMap } from '../slices.js';

/** A restored cache of RTK Query's would never expire, so it is saved only if `pick` names it. */
export function isQueryCache(slice: unknown, { pick }: PersistOptions): boolean {
  if (pick || !isObject(slice) || !isObject(slice.config)) return false;
  return 'reducerPath' in slice.config && 'queries' in slice && 'mutations' in slice;
}

/** Returns the very same value if it has nothing at the path. */
function withoutPath(value: unknown, [key, ...rest]: readonly string[]): unknown {
  if (key === undefined) return undefined;
  if (!isObject(value)) return value;
  const isMap = value instanceof Map;
  // An instance is saved as what its `toJSON` gives, or else as its own fields.
  const data: unknown = typeof value.toJSON === 'function' ? value.toJSON() : value;
  if (!isObject(data) || !(isMap ? value.has(key) : hasOwn(data, key))) return value;
  const field: unknown = isMap ? value.get(key) : data[key];
  const left = withoutPath(field, rest);
  if (Object.is(left, field)) return value;

  if (Array.isArray(data)) return Object.assign([...data], { [key]: left });
  const entries = new Map(isMap ? value : Object.entries(data)).set(key, left);
  if (left === undefined) entries.delete(key);
  return isMap ? entries : Object.fromEntries(entries);
}

/** Returns the very same slices if nothing in them is omitted. An omitted slice is undefined. */
export function withoutOmitted(slices: SliceMap, options: PersistOptions): SliceMap {
  const paths = (options.omit ?? []).map((path) => [path].flat());
  let result = slices;
  for (const [key, slice] of slices) {
    let left = isQueryCache(slice, options) ? undefined : slice;
    for (const path of paths) {
      if (key === WHOLE || key === path[0])
        left = withoutPath(left, key === WHOLE ? path : path.slice(1));
    }
    if (!Object.is(left, slice)) result = new Map(result).set(key, left);
  }
  return result;
}
