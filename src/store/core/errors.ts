import { isObject } from './objects.js';

/** Shown in development. Call sites write `process.env.NODE_ENV !== 'production' && '…'`, so that bundlers drop it. */
type Hint = string | false;

export function describe(value: unknown): string {
  if (isObject(value)) return (value.constructor as typeof Object | undefined)?.name ?? 'Object';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'string' ? `"${value}"` : String(value);
}

export function misuse(call: string, problem: string, hint?: Hint): Error {
  const advice = process.env.NODE_ENV !== 'production' && hint ? ` ${hint}` : '';
  return new Error(`${call}: ${problem}.${advice}`);
}

export function badInput(call: string, expected: string, received: unknown, hint?: Hint): Error {
  return misuse(call, `expected ${expected}, but got ${describe(received)}`, hint);
}

export function assertFunction(call: string, role: string, value: unknown): void {
  if (typeof value !== 'function') throw badInput(call, `${role} to be a function`, value);
}
