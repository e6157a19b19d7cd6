import { isPlainObject } from './core/objects.js';
import type { Slices } from './core/slices.js';

/** How far to look for a difference. It also ends a cycle. */
const MAX_DEPTH = 9;

export const isData = (value: unknown): value is Slices =>
  Array.isArray(value) || isPlainObject(value);

/**
 * Whether two values hold the same values in arrays and plain objects of the same shape.
 * `judge` may settle any pair that is not identical.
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

  const isAlikeAt = (key: PropertyKey): boolean =>
    areAlike(a[key as string], b[key as string], judge, depth - 1);
  if (Array.isArray(a)) return a.length === b.length && a.every((_, index) => isAlikeAt(index));
  const keys = Reflect.ownKeys(a);
  const otherKeys = Reflect.ownKeys(b);
  return (
    keys.length === otherKeys.length &&
    keys.every((key, index) => key === otherKeys[index] && isAlikeAt(key))
  );
}
