import { checkNewSlice } from '../checks.js';
import { misuse } from '../core/errors.js';
import type { OpaqueReducer, Store } from '../core/types.js';
import { ADD_SLICE, REMOVE_SLICE } from '../internals.js';
import type { SliceReducers } from '../sliceReducer.js';

/** Uses actions, not `replaceReducer`, on which DevTools would replay history into the slice. */
export function addReducer(
  store: Store,
  reducers: SliceReducers | undefined,
  key: string,
  reducer: OpaqueReducer,
): () => void {
  if (process.env.NODE_ENV !== 'production') checkNewSlice(key, reducer);
  if (!reducers || reducers.has(key)) {
    throw misuse(
      'addReducer',
      `cannot add "${key}"`,
      process.env.NODE_ENV !== 'production' &&
        (reducers
          ? 'It already has a reducer. Remove that one first, or use another key.'
          : 'Make the store from an object of reducers, as in createStore({ todos }).'),
    );
  }

  let isAdded = true;
  reducers.set(key, reducer);
  try {
    store.dispatch({ type: ADD_SLICE, keys: [key] });
  } catch (error) {
    reducers.delete(key);
    throw error;
  }
  return () => {
    if (!isAdded) return;
    isAdded = false;
    reducers.delete(key);
    store.dispatch({ type: REMOVE_SLICE, keys: [key] });
  };
}
