import { reduceDefined, type Slices } from '../core/slices.js';
import type { OpaqueReducer, UnknownAction } from '../core/types.js';
import { REMOVE_SLICE, RESET, ROLLBACK } from '../internals.js';

/** Adds the actions behind the store's own members to the app's reducer. */
export function reduceRoot(
  reducer: OpaqueReducer,
  state: unknown,
  action: UnknownAction,
  getStartingState: () => unknown,
): unknown {
  const { type } = action;
  if (type === ROLLBACK) return action.state;
  if (type !== RESET && type !== REMOVE_SLICE) return reduceDefined(reducer, state, action);

  // Each key gets the value that it has in `source`, or goes if it has none there.
  const keys = action.keys as string[];
  const source = (type === RESET ? getStartingState() : {}) as Slices;
  const next = { ...(state as Slices) };
  for (const key of keys) {
    if (key in source) next[key] = source[key];
    else delete next[key];
  }
  return keys.length ? next : source;
}
