// Says how one value differs from the next. It only compares, and calls none of the app's code.
import { isPlainObject } from '../redux/objects.js';

/** Many readers share one large object, so its keys are compared once for them all. */
const lastComparisons = new WeakMap<object, WeakMap<object, string[]>>();

/** A getter is not called, since it may throw. */
const valueAt = (object: object, key: string): unknown =>
  Object.getOwnPropertyDescriptor(object, key)?.value;

/** The keys whose values differ. None unless both are plain objects. */
export function changedKeys(before: unknown, after: unknown): string[] {
  if (!isPlainObject(before) || !isPlainObject(after)) return [];
  let keys = lastComparisons.get(after)?.get(before);
  if (!keys) {
    const all = new Set([...Object.keys(before), ...Object.keys(after)]);
    keys = [...all].filter((key) => !Object.is(valueAt(before, key), valueAt(after, key)));
    lastComparisons.set(after, new WeakMap([[before, keys]]));
  }
  return keys;
}

export function isEqualCopy(before: unknown, after: unknown): boolean {
  if (Array.isArray(before) && Array.isArray(after)) {
    return before.length === after.length && before.every((item, at) => Object.is(item, after[at]));
  }
  return isPlainObject(before) && isPlainObject(after) && changedKeys(before, after).length === 0;
}

/** Counts how often each name occurs. A table's ids would fill it without end, so it has a size. */
export class Tally {
  private readonly counts = new Map<string, number>();

  add(name: string): void {
    const count = this.counts.get(name);
    if (count || this.counts.size < 100) this.counts.set(name, (count ?? 0) + 1);
  }

  top(length: number): [name: string, count: number][] {
    return [...this.counts].sort(([, a], [, b]) => b - a).slice(0, length);
  }
}
