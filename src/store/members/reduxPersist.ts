// redux-persist's reducer has a side effect: it saves each state that it has just changed, if that
// state has a `_persist` field. A reset or a rollback bypasses that reducer, and so would not be
// saved. A replay on another state does run it, and so would be saved by mistake. This file makes
// redux-persist save the right state in both cases.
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

/**
 * Makes redux-persist save `fresh`. For each storage key, the reducer gets the action that
 * redux-persist sends when it finds nothing in storage.
 */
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
