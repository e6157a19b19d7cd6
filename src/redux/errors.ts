import { isObject } from './objects.js';

export function describe(value: unknown): string {
  if (isObject(value)) return (value.constructor as typeof Object | undefined)?.name ?? 'Object';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'string' ? `"${value}"` : String(value);
}

export function misuse(call: string, problem: string, fix?: string): Error {
  return new Error(`${call}: ${problem}.${fix ? ` ${fix}` : ''}`);
}

export function badInput(call: string, expected: string, received: unknown, fix?: string): Error {
  return misuse(call, `expected ${expected}, but got ${describe(received)}`, fix);
}

export function insideReducer(call: string): Error {
  return misuse(call, 'called inside a reducer', 'Move the call to a middleware or a listener.');
}

export function assertFunction(call: string, role: string, value: unknown): void {
  if (typeof value !== 'function') throw badInput(call, `${role} to be a function`, value);
}

/** An enhancer that was listed as middleware gets the middleware's API in place of `createStore`. */
export function assertCreator(call: string, create: unknown): void {
  if (typeof create === 'function') return;
  throw misuse(call, 'is an enhancer, but was used as middleware', 'List it under enhancers.');
}
