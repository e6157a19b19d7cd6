// redux-persist's reducer has a side effect: it saves each state that it has just changed, if that
// state has a `_persist` field. A reset or a rollback bypasses that reducer, and so would not be
// saved. A replay on another state does run it, and so would be saved by mistake. This file makes
// redux-persist save the right state in both cases.
import { isPlainObject } from '../../redux/objects.js';
import type { Slices } from '../../redux/reduceSlices.js';
import type { OpaqueReducer } from '../../redux/reduxTypes.js';
import { createSaverAfterPurge, PURGE, type SaverAfterPurge } from './reduxPersistPurge.js';

const REHYDRATE = 'persist/REHYDRATE';

export interface ReduxPersistSaving {
  /** Runs the app's reducer, and notes what redux-persist does. */
  reducer: OpaqueReducer;
  /** Makes redux-persist save `fresh`. Returns it with the `_persist` fields of `current`. */
  save(fresh: unknown, current?: unknown): unknown;
}

function withPersistFields(fresh: unknown, current: unknown): unknown {
  if (fresh === current || !isPlainObject(fresh) || !isPlainObject(current)) return fresh;
  let result = fresh as Slices;
  for (const [key, field] of Object.entries(current)) {
    const value = key === '_persist' ? field : withPersistFields(result[key], field);
    if (!Object.is(value, result[key])) result = { ...result, [key]: value };
  }
  return result;
}

export function followReduxPersist(appReducer: OpaqueReducer): ReduxPersistSaving {
  const storageKeys = new Set<unknown>();
  let afterPurge: SaverAfterPurge | undefined;

  return {
    reducer(previous, action) {
      if (action.type === REHYDRATE) storageKeys.add(action.key);
      const state = appReducer(previous, action);
      if (action.type === PURGE) afterPurge = createSaverAfterPurge(appReducer, previous, state);
      else afterPurge?.follow({ previous, action, state });
      return state;
    },
    save(fresh, current = fresh) {
      if (storageKeys.size === 0) return fresh;
      let state = withPersistFields(fresh, current);
      // This is the action that redux-persist sends when it finds nothing in storage.
      for (const key of storageKeys) state = appReducer(state, { type: REHYDRATE, key });
      afterPurge?.save(state);
      return state;
    },
  };
}
