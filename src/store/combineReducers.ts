import { combineReducers as combineChecked } from './core/combineReducers.js';
import { combineUnchecked } from './core/slices.js';
import type { OpaqueReducer } from './core/types.js';

// The probes of each reducer and the warnings are for development.
/** Makes one reducer from an object of them. Each owns the state under its key. */
export const combineReducers = ((reducers: Record<string, OpaqueReducer>) =>
  process.env.NODE_ENV !== 'production'
    ? combineChecked(reducers)
    : combineUnchecked(reducers)) as typeof combineChecked;
