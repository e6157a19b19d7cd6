import { INIT } from './core/actions.js';
import { reduceDefined, type Slices } from './core/combineReducers.js';
import type { OpaqueReducer } from './core/types.js';
import { REMOVE_SLICE, RESET, ROLLBACK } from './internals.js';

export function startingState(reducer: OpaqueReducer, preloadedState: unknown): unknown {
  return reducer(preloadedState, { type: INIT });
}

/** Gives each of `keys` the value it has in `source`, or removes it if it has none there. */
function restoreKeys(state: unknown, keys: string[], source: Slices): Slices {
  const next = { ...(state as Slices) };
  for (const key of keys) {
    if (key in source) next[key] = source[key];
    else delete next[key];
  }
  return next;
}

/** Adds the actions behind the store's own members to the app's reducer. */
export function rootReducer(reducer: OpaqueReducer, preloadedState: unknown): OpaqueReducer {
  return (state, action) => {
    const { type } = action;
    if (type === ROLLBACK) return action.state;
    if (type === REMOVE_SLICE) return restoreKeys(state, action.keys as string[], {});
    if (type !== RESET) return reduceDefined(reducer, state, action);

    const keys = action.keys as string[];
    const start = startingState(reducer, preloadedState);
    return keys.length > 0 ? restoreKeys(state, keys, start as Slices) : start;
  };
}
