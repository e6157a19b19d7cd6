import { INIT } from '../redux/actions.js';
import { misuse } from '../redux/errors.js';
import type { AnyMiddleware } from '../redux/extensionTypes.js';
import type { AnyReducer, Reducer } from '../redux/reduxTypes.js';
import { createReducerTable, parseReducer } from '../store/reducerTable.js';
import { parseOptions } from '../store/storeOptions.js';
import type { HookduxStore, StoreOptions } from '../store/storeTypes.js';

/** What redhooks calls a store. It runs nothing: each Provider makes its own store from it. */
export interface Recipe {
  initialState: unknown;
  reducer: Reducer;
  middlewares: readonly AnyMiddleware[];
  onload?: HookduxStore['onload'];
}

/** Makes a recipe for the Provider of `hookdux/redhooks`, from a reducer or an object of reducers. */
export function createRecipe(
  reducers: AnyReducer | Record<string, AnyReducer>,
  options?: Pick<StoreOptions, 'preloadedState' | 'initialAction' | 'middlewares'>,
): Recipe {
  const { reducer } = createReducerTable(parseReducer('createStore', reducers));
  const { preloadedState, initialAction, middlewares = [], ...others } = parseOptions([options]);
  if (Object.keys(others).length > 0) {
    const problem = 'a recipe takes only preloadedState, initialAction and middlewares';
    throw misuse(
      'createStore',
      problem,
      "For more, use the createStore and Provider of 'hookdux'.",
    );
  }
  const initialState = reducer(preloadedState, initialAction ?? { type: INIT });
  return { initialState, reducer, middlewares };
}
