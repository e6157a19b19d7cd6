import { reduceSlices, type Slices } from './core/combineReducers.js';
import { assertFunction, badInput } from './core/errors.js';
import { isPlainObject } from './core/isPlainObject.js';
import type { OpaqueReducer } from './core/types.js';

export type SliceReducers = Map<string, OpaqueReducer>;

export function assertSliceReducer(call: string, key: string, reducer: unknown): void {
  assertFunction(call, `the reducer for "${key}"`, reducer);
}

/**
 * Unlike `combineReducers`, this follows later changes to `reducers` and keeps the keys that no
 * reducer owns, for slices that are yet to load.
 */
export function sliceReducer(reducers: SliceReducers): OpaqueReducer {
  reducers.forEach((reducer, key) => assertSliceReducer('createStore', key, reducer));

  return (state = {}, action) => {
    if (!isPlainObject(state)) throw badInput('reducer', 'an object of slices as state', state);
    const next = { ...state };
    return reduceSlices(reducers, state as Slices, action, next) ? next : state;
  };
}
