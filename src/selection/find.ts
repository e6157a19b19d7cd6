import type { Containers } from './Containers.js';
import { countViewUses } from './View.js';

/** A call of `find` on a collection. */
export interface Find {
  predicate(element: unknown): unknown;
  found: unknown;
}

/**
 * Makes a test of whether a `find` may give another answer on `after` than on `before`.
 * Elements are compared by identity, so that a removal does not count against all that it shifts.
 */
export function compareLists(
  before: unknown[],
  after: unknown[],
  containers: Containers,
): (find: Find) => boolean {
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const old = before.slice(head, before.length - tail);
  const now = after.slice(head, after.length - tail);

  const [inOld, inNow] = [new Set(old), new Set(now)];
  const added = now.filter((element) => !inOld.has(element));
  const oldOrder = old.filter((element) => inNow.has(element));
  const newOrder = now.filter((element) => inOld.has(element));
  const isReordered = oldOrder.some((element, index) => element !== newOrder[index]);
  if (isReordered || ![after, ...added].every((part) => containers.isImmutable(part)))
    return () => true;

  return ({ predicate, found }) => {
    if (inOld.has(found) && !inNow.has(found)) return true;
    const usesBefore = countViewUses();
    try {
      // A predicate that turns to a view would be reading an old state.
      return added.some(predicate) || countViewUses() !== usesBefore;
    } catch {
      return true;
    }
  };
}
