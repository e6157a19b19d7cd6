// Says how one value differs from the next. It only compares, and calls none of the app's code.
import { isPlainObject } from '../redux/objects.js';
import { ownValueAt } from '../shared/ownValueAt.js';

/** Many readers share one large object, so its keys are compared once for them all. */
const lastComparisons = new WeakMap<object, WeakMap<object, string[]>>();

/** The keys whose values differ. None unless both are plain objects. */
export function differingKeys(before: unknown, after: unknown): string[] {
  if (!isPlainObject(before) || !isPlainObject(after)) return [];
  let keys = lastComparisons.get(after)?.get(before);
  if (!keys) {
    const all = new Set([...Object.keys(before), ...Object.keys(after)]);
    keys = [...all].filter((key) => !Object.is(ownValueAt(before, key), ownValueAt(after, key)));
    lastComparisons.set(after, new WeakMap([[before, keys]]));
  }
  return keys;
}

export function isEqualCopy(before: unknown, after: unknown): boolean {
  if (Array.isArray(before) && Array.isArray(after)) {
    return before.length === after.length && before.every((item, at) => Object.is(item, after[at]));
  }
  if (!isPlainObject(before) || !isPlainObject(after)) return false;
  return (
    differingKeys(before, after).length === 0 &&
    Object.keys(before).length === Object.keys(after).length
  );
}
