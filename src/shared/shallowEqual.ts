import { hasOwn, isObject } from '../redux/objects.js';

/** Whether two values are the same, or are objects whose own keys hold the same values. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `unknown` would spoil inference.
export function shallowEqual(a: any, b: any): boolean {
  if (a === b || !isObject(a) || !isObject(b)) return Object.is(a, b);
  // The keys are counted without making arrays of them, because `connect` calls this for every
  // component that it checks after a dispatch.
  let unmatched = 0;
  for (const key in a) {
    if (!hasOwn(a, key)) continue;
    if (!hasOwn(b, key) || !Object.is(a[key], b[key])) return false;
    unmatched++;
  }
  for (const key in b) if (hasOwn(b, key)) unmatched--;
  return !unmatched;
}
