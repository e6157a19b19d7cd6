import { isPlainObject } from '../redux/objects.js';
import type { Slices } from '../redux/reduceSlices.js';

/** The comparison gives up below this depth, which also stops it from looping on a cycle. */
const MAX_DEPTH = 9;

export const isData = (value: unknown): value is Slices =>
  Array.isArray(value) || isPlainObject(value);

/**
 * Compares two values deeply, looking inside arrays and plain objects only. For each pair that is
 * not identical, `judge` may return the answer, or return undefined to let the comparison go on.
 */
export function areAlike(
  a: unknown,
  b: unknown,
  judge?: (a: unknown, b: unknown) => boolean | undefined,
  depth = MAX_DEPTH,
): boolean {
  if (Object.is(a, b)) return true;
  const verdict = judge?.(a, b);
  if (verdict !== undefined) return verdict;
  if (depth === 0 || !isData(a) || !isData(b) || Array.isArray(a) !== Array.isArray(b))
    return false;

  if (Array.isArray(a)) {
    if (a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++) {
      if (!areAlike(a[index], b[index], judge, depth - 1)) return false;
    }
    return true;
  }
  const keys = keysOf(a);
  const otherKeys = keysOf(b);
  if (keys.length !== otherKeys.length) return false;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string;
    if (key !== otherKeys[index] || !areAlike(a[key], b[key], judge, depth - 1)) return false;
  }
  return true;
}

/** Returns the same keys as `Reflect.ownKeys`, about twice as fast. */
function keysOf(object: object): PropertyKey[] {
  const names: PropertyKey[] = Object.getOwnPropertyNames(object);
  const symbols = Object.getOwnPropertySymbols(object);
  return symbols.length > 0 ? names.concat(symbols) : names;
}
