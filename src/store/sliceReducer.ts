import { reduceDefined, type Slices } from './core/combineReducers.js';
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
    let next = state as Slices;
    reducers.forEach((reducer, key) => {
      const previous = next[key];
      const slice = reduceDefined(reducer, previous, action, key);
      if (slice === previous) return;
      if (next === state) next = { ...state };
      next[key] = slice;
    });
    return next;
  };
}
