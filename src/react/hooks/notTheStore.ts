import { misuse } from '../../redux/errors.js';

/** In development this is the `getState` of what `useStore` returns, for code that expects a store. */
export function notTheStore(): never {
  throw misuse(
    'useStore',
    'returns { state, dispatch }, which has no getState',
    'Read its state, or call useStoreApi() to get the store itself.',
  );
}
