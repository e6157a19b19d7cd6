import { combineReducers as combineChecked } from './core/combineReducers.js';
import { combineUnchecked } from './core/slices.js';

/** Makes one reducer from an object of them. Each owns the state under its key. */
export const combineReducers = (
  process.env.NODE_ENV !== 'production' ? combineChecked : combineUnchecked
) as typeof combineChecked;
