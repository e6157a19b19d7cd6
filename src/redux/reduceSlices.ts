import { describe, misuse } from './errors.js';
import type { OpaqueReducer, Reducer, UnknownAction } from './reduxTypes.js';

export type Slices = Record<string, unknown>;

/**
 * Runs a reducer, and throws if it returns undefined. `key` names the slice in that error, and is
 * left out for a root reducer.
 */
export function reduceDefined(
  reducer: OpaqueReducer,
  state: unknown,
  action: UnknownAction,
  key?: string,
): unknown {
  const next = reducer(state, action);
  if (next === undefined) {
    throw misuse(
      key === undefined ? 'reducer' : `reducer "${key}"`,
      `returned undefined for action "${String(action?.type)}"`,
      'Give its state a default, return the state for unknown actions, and use null for nothing.',
    );
  }
  return next;
}

/** Writes each reducer's slice into `next`. Returns whether any of them changed. */
export function reduceSlices(
  reducers: Iterable<[string, OpaqueReducer]>,
  state: Slices,
  action: UnknownAction,
  next: Slices,
): boolean {
  let changed = false;
  for (const [key, reducer] of reducers) {
    const slice = state[key];
    const nextSlice = reduceDefined(reducer, slice, action, key);
    next[key] = nextSlice;
    if (nextSlice !== slice) changed = true;
  }
  return changed;
}

/** Combines reducers as `combineReducers` does, but checks neither them nor the state's shape. */
export function combineUnchecked(reducers: Record<string, OpaqueReducer>): Reducer<Slices> {
  if (reducers === undefined || reducers === null) {
    throw new TypeError(
      `combineReducers: expected an object of reducers, but got ${describe(reducers)}.`,
    );
  }
  const entries = Object.entries(reducers).filter(([, reducer]) => typeof reducer === 'function');
  return (state = {}, action) => {
    const next = {};
    const changed = reduceSlices(entries, state, action, next);
    return changed || Object.keys(state).length !== entries.length ? next : state;
  };
}
