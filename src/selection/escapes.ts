// A result that keeps the root state, directly or in a closure, can read any slice later on, so
// its selector cannot be tracked. Only an object made during the run can keep it.
import { isObject, isPlainObject } from '../store/core/isPlainObject.js';
import type { Read } from './reads.js';

const MAX_DEPTH = 8;

/** Whether `value` is a primitive, or existed before the run: `earlier`, or a slice. */
export function predatesRun(value: unknown, earlier: unknown, reads?: Read): boolean {
  while (reads && reads.value !== value) reads = reads.next;
  return !!reads || value === earlier || !(isObject(value) || typeof value === 'function');
}

/**
 * Compares the results of two runs, one on the proxy and one on `state` itself. What they share
 * is older than both, so only what the selector built needs a look.
 */
export function keepsRoot(tracked: unknown, plain: unknown, state: unknown, depth = 0): boolean {
  if (predatesRun(tracked, plain)) return false;
  if (plain === state || depth > MAX_DEPTH || !isObject(plain)) return true;
  if (!isPlainObject(tracked) && !Array.isArray(tracked)) return true;
  return Reflect.ownKeys(tracked).some((key) =>
    keepsRoot((tracked as typeof plain)[key], plain[key], state, depth + 1),
  );
}
