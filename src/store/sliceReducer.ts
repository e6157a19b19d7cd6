import { badInput } from './core/errors.js';
import { isPlainObject } from './core/objects.js';
import { reduceSlices, type Slices } from './core/slices.js';
import type { OpaqueReducer } from './core/types.js';

export type SliceReducers = Map<string, OpaqueReducer>;
export type SliceEntries = Iterable<[string, OpaqueReducer]>;

/**
 * Unlike `combineReducers`, this follows later changes to `reducers` and keeps the keys that no
 * reducer owns, for slices that are yet to load.
 */
export function sliceReducer(reducers: SliceReducers): OpaqueReducer {
  return (state = {}, action) => {
    if (process.env.NODE_ENV !== 'production' && !isPlainObject(state))
      throw badInput('reducer', 'an object of slices as state', state);
    const next = { ...(state as Slices) };
    return reduceSlices(reducers, state as Slices, action, next) ? next : state;
  };
}
