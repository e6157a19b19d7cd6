// redux-persist's reducer has a side effect: it saves each state that it has just changed, if that
// has its `_persist` field. So it misses a reset or a rollback, and saves the result of a replay.
import { isPlainObject } from '../core/objects.js';
import type { Slices } from '../core/slices.js';
import type { OpaqueReducer } from '../core/types.js';

export const REHYDRATE = 'persist/REHYDRATE';

function withPersistFields(fresh: unknown, current: unknown): unknown {
  if (fresh === current || !isPlainObject(fresh) || !isPlainObject(current)) return fresh;
  let result = fresh as Slices;
  for (const [key, field] of Object.entries(current)) {
    const value = key === '_persist' ? field : withPersistFields(result[key], field);
    if (!Object.is(value, result[key])) result = { ...result, [key]: value };
  }
  return result;
}

/** Has redux-persist save `fresh`, as if it had found nothing under each of its storage keys. */
export function rehydrate(
  reducer: OpaqueReducer,
  fresh: unknown,
  current: unknown,
  storageKeys: Set<unknown>,
): unknown {
  if (storageKeys.size === 0) return fresh;
  let state = withPersistFields(fresh, current);
  for (const key of storageKeys) state = reducer(state, { type: REHYDRATE, key });
  return state;
}
