// Says how one value differs from the next. It only compares, and calls none of the app's code.
import { isData } from '../store/areAlike.js';
import { isPlainObject } from '../store/core/objects.js';
import type { Slices } from '../store/core/slices.js';
import { shallowEqual } from '../store/shallowEqual.js';

/** Many readers share one large object, so its keys are compared once for them all. */
const lastComparisons = new WeakMap<object, WeakMap<object, string[]>>();

/** The keys whose values differ. None unless both are plain objects. */
export function changedKeys(before: unknown, after: unknown): string[] {
  if (!isPlainObject(before) || !isPlainObject(after)) return [];
  let keys = lastComparisons.get(after)?.get(before);
  if (!keys) {
    const [older, newer] = [before, after] as [Slices, Slices];
    keys = Object.keys({ ...older, ...newer }).filter((key) => !Object.is(older[key], newer[key]));
    lastComparisons.set(after, new WeakMap([[before, keys]]));
  }
  return keys;
}

export const isEqualCopy = (before: unknown, after: unknown): boolean =>
  isData(before) && isData(after) && shallowEqual(before, after);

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
