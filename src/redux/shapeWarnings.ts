import { INIT, REPLACE } from './actions.js';
import { describe } from './errors.js';
import { isPlainObject } from './objects.js';
import type { Action, Reducer } from './reduxTypes.js';

const warn = (problem: string): void => console.error(`combineReducers: ${problem}`);
const quote = (keys: string[]): string => keys.map((key) => `"${key}"`).join(', ');

/**
 * Wraps a combined reducer so that it warns when the state's keys do not match the reducers. Only
 * development calls this.
 */
export function withShapeWarnings<State>(
  combined: Reducer<State>,
  reducers: object,
): Reducer<State> {
  const owned: string[] = [];
  for (const [key, reducer] of Object.entries(reducers)) {
    if (typeof reducer === 'function') owned.push(key);
    if (reducer === undefined) warn(`the reducer for "${key}" is undefined. Check its import.`);
  }
  const seen = new Set(owned);

  function check(state: unknown = {}, action?: Action): void {
    const source = action?.type === INIT ? 'the preloaded state' : 'the previous state';
    if (owned.length === 0) return warn('got no reducer. Pass an object of reducer functions.');
    if (!isPlainObject(state)) {
      return warn(`${source} is ${describe(state)}. Use a plain object with ${quote(owned)}.`);
    }
    const strays = Object.keys(state).filter((key) => !seen.has(key));
    for (const key of strays) seen.add(key);
    // Dropping a slice is a normal reason to replace the reducer, so that action gets no warning.
    if (strays.length > 0 && action?.type !== REPLACE) {
      warn(`no reducer owns ${quote(strays)} in ${source}: dropped. Known keys: ${quote(owned)}.`);
    }
  }

  return (state, action) => {
    check(state, action);
    return combined(state, action);
  };
}
