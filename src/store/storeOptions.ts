import { assertAction } from '../redux/actions.js';
import { assertEnhancer, sortArguments } from '../redux/createStore.js';
import { assertFunction, badInput, misuse } from '../redux/errors.js';
import { isPlainObject } from '../redux/objects.js';
import type { StoreOptions } from './storeTypes.js';

const STORE_OPTIONS = [
  'preloadedState',
  'initialAction',
  'middlewares',
  'enhancers',
  'devTools',
  'mutationCheck',
];
const STATE_HINT = 'State goes in preloadedState.';

function assertOptions(options: StoreOptions): void {
  if (!isPlainObject(options)) {
    throw badInput('createStore', 'an object of options', options, STATE_HINT);
  }
  if (options.initialAction !== undefined) {
    assertAction('createStore: initialAction', options.initialAction);
  }
  for (const name of Object.keys(options)) {
    if (STORE_OPTIONS.includes(name)) continue;
    const fix = `The options are ${STORE_OPTIONS.join(', ')}. ${STATE_HINT}`;
    throw misuse('createStore', `unknown option "${name}"`, fix);
  }
  const { mutationCheck = true } = options;
  if (typeof mutationCheck !== 'boolean') {
    throw badInput('createStore', 'mutationCheck to be true or false', mutationCheck);
  }
  for (const name of ['middlewares', 'enhancers'] as const) {
    const { [name]: list = [] } = options;
    if (!Array.isArray(list)) throw badInput('createStore', `${name} to be an array`, list);
    list.forEach((item, index) => assertFunction('createStore', `${name}[${index}]`, item));
  }
}

/**
 * Turns the arguments that follow the reducer into options. They may be hookdux's object of
 * options, or Redux's preloaded state and enhancer.
 */
export function parseOptions(args: unknown[]): StoreOptions {
  const [second, enhancer] = sortArguments(args);
  assertEnhancer(args);

  // A third argument, even an undefined one, means that the second is a preloaded state. Code that
  // uses Redux's forms connects DevTools itself, and a second connection would wrap the first.
  if (enhancer || args.length > 1) {
    const enhancers = enhancer && [enhancer];
    return { preloadedState: second, enhancers, devTools: false };
  }
  const options = (second === undefined ? {} : second) as StoreOptions;
  assertOptions(options);
  return options;
}
