import { sortArguments } from './core/createStore.js';
import type { StoreOptions } from './types.js';

/** Reads the arguments that follow the reducer, in our form or in Redux's. */
export function parseOptions(args: unknown[]): StoreOptions | undefined {
  const [second, enhancer] = sortArguments(args);
  // A third argument, even an undefined one, makes the second a state. Code in Redux's forms
  // connects DevTools itself, and a second connection would wrap the first.
  return enhancer || args.length > 1
    ? { preloadedState: second, enhancers: enhancer && [enhancer], shared: true, devTools: false }
    : (second as StoreOptions);
}
