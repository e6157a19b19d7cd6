import { parseReduxArguments } from './core/createStore.js';
import { assertFunction, badInput, misuse } from './core/errors.js';
import { isPlainObject } from './core/isPlainObject.js';
import type { StoreOptions } from './types.js';

const OPTIONS = [
  'preloadedState',
  'initialAction',
  'middlewares',
  'enhancers',
  'devTools',
  'shared',
];

export function assertOptions(call: string, options: unknown, known: string[], tip?: string): void {
  if (!isPlainObject(options)) throw badInput(call, 'an object of options', options, tip);
  for (const name in options) {
    if (!known.includes(name)) {
      throw misuse(call, `unknown option "${name}"; the options are ${known.join(', ')}`, tip);
    }
  }
}

/** Reads the arguments that follow the reducer, in our form or in Redux's. */
export function parseOptions(args: unknown[]): StoreOptions {
  const [preloadedState, enhancer] = parseReduxArguments(args);
  // A third argument, even an undefined one, makes the second a state.
  if (enhancer || args.length > 1) {
    // Such code connects DevTools itself, and a second connection would wrap the first.
    return { preloadedState, enhancers: enhancer && [enhancer], shared: true, devTools: false };
  }

  const [options = {}] = args as [StoreOptions?];
  assertOptions('createStore', options, OPTIONS, 'State goes in preloadedState.');
  for (const name of ['middlewares', 'enhancers'] as const) {
    const { [name]: list = [] } = options;
    if (!Array.isArray(list)) throw badInput('createStore', `${name} to be an array`, list);
    list.forEach((item, index) => assertFunction('createStore', `${name}[${index}]`, item));
  }
  return options;
}
