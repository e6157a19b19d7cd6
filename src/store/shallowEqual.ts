import { isObject } from './core/isPlainObject.js';

/** Whether two values are the same, or are objects whose own keys hold the same values. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `unknown` would spoil inference.
export function shallowEqual(a: any, b: any): boolean {
  if (Object.is(a, b)) return true;
  if (!isObject(a) || !isObject(b)) return false;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.is(a[key], b[key]) && {}.hasOwnProperty.call(b, key))
  );
}
