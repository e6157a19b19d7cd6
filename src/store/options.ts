import { checkOptions } from './checks.js';
import { assertEnhancer, sortArguments } from './core/createStore.js';
import type { StoreOptions } from './types.js';

/** Reads the arguments that follow the reducer, in our form or in Redux's. */
export function parseOptions(args: unknown[]): StoreOptions {
  if (process.env.NODE_ENV !== 'production') assertEnhancer(args);
  const [preloadedState, enhancer] = sortArguments(args);
  // A third argument, even an undefined one, makes the second a state.
  if (enhancer || args.length > 1) {
    // Such code connects DevTools itself, and a second connection would wrap the first.
    return { preloadedState, enhancers: enhancer && [enhancer], shared: true, devTools: false };
  }

  const [options = {}] = args as [StoreOptions?];
  if (process.env.NODE_ENV !== 'production') checkOptions(options);
  return options;
}
