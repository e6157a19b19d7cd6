import type { StoreOptions } from './storeTypes.js';

/**
 * Explains why a Provider runs a copy of its store, and what that may break. Only development calls
 * this.
 */
export function warnOfCopy({ shared, middlewares = [] }: StoreOptions): void {
  const advice: string[] = [];
  if (shared === undefined) {
    advice.push(
      'Give createStore shared: true to show one state in both, or shared: false if copies are ' +
        'what you want.',
    );
  }
  // Saga and epic middleware are the ones with a `run` method.
  if (middlewares.some((middleware) => 'run' in middleware)) {
    advice.push(
      'But saga and epic middleware serve one store only. For copies use the function form, ' +
        '<Provider store={makeStore}>, and create the middleware inside makeStore.',
    );
  }
  if (advice.length === 0) return;
  console.warn(
    'Provider: another Provider holds this store, so this one runs a copy from the starting ' +
      `state. ${advice.join(' ')}`,
  );
}
