// Development only: mistakes that the types forbid, and that show on the first run.
import { assertAction } from './core/actions.js';
import { assertFunction, badInput } from './core/errors.js';
import { isPlainObject } from './core/objects.js';
import type { StoreOptions } from './types.js';

export function checkReducer(reducer: unknown): void {
  if (typeof reducer === 'function') return;
  if (!isPlainObject(reducer)) {
    throw badInput('createStore', 'a reducer function or an object of reducers', reducer);
  }
  for (const [key, slice] of Object.entries(reducer)) {
    assertFunction('createStore', `the reducer for "${key}"`, slice);
  }
}

export function checkOptions(options: StoreOptions = {}): void {
  if (!isPlainObject(options)) {
    throw badInput('createStore', 'an object of options', options, 'State goes in preloadedState.');
  }
  for (const name of ['middlewares', 'enhancers'] as const) {
    const { [name]: list = [] } = options;
    if (!Array.isArray(list)) throw badInput('createStore', `${name} to be an array`, list);
    list.forEach((item, index) => assertFunction('createStore', `${name}[${index}]`, item));
  }
  const { initialAction } = options;
  if (initialAction !== undefined) assertAction('createStore: initialAction', initialAction);
}

export function checkNewSlice(key: unknown, reducer: unknown): void {
  if (typeof key !== 'string' || key in {}) throw badInput('addReducer', 'a slice name', key);
  assertFunction('addReducer', `the reducer for "${key}"`, reducer);
}

export function checkResetKeys(keys: string[], ...getStates: (() => unknown)[]): void {
  for (const key of keys) {
    if (!getStates.some((getState) => key in Object(getState()))) {
      throw badInput('reset', 'a key of the state', key);
    }
  }
}

export function warnOfSingleStoreMiddleware({ middlewares = [] }: StoreOptions): void {
  // Saga and epic middleware are the ones with a `run` method.
  if (middlewares.some((middleware) => 'run' in middleware)) {
    console.warn(
      'Provider: another Provider holds this store, so this one runs a copy, but saga and epic ' +
        'middleware serve one store only. Use the function form, <Provider store={makeStore}>, ' +
        'and create the middleware inside makeStore.',
    );
  }
}
