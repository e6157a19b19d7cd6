import { hasOwn, isPlainObject } from '../redux/objects.js';

/** A state that is no plain object counts as one slice, under this key. */
export const WHOLE: unique symbol = Symbol('the whole state');

export type Key = string | typeof WHOLE;
export type SliceMap = Map<Key, unknown>;

export function toSlices(state: unknown): SliceMap {
  if (!isPlainObject(state)) return new Map(state === undefined ? [] : [[WHOLE, state]]);
  const slices: SliceMap = new Map(Object.entries(state));
  // Assigning it, as a reducer might, would swap an object's prototype.
  slices.delete('__proto__');
  return slices;
}

export function fromSlices(slices: SliceMap): unknown {
  return slices.has(WHOLE) ? slices.get(WHOLE) : Object.fromEntries(slices);
}

export function sliceOf(state: unknown, key: Key): unknown {
  if (!isPlainObject(state)) return key === WHOLE ? state : undefined;
  return hasOwn(state, key) ? (state as Record<Key, unknown>)[key] : undefined;
}

export const hasSlice = (state: unknown, key: Key): boolean => sliceOf(state, key) !== undefined;

export const slicesOf = (state: unknown, keys: Key[]): SliceMap =>
  new Map(keys.map((key) => [key, sliceOf(state, key)]));

/** `state` with each of `slices` put in, or taken out where its value is undefined. */
export function withSlices(state: unknown, slices: SliceMap): unknown {
  if (slices.size === 0) return state;
  if (slices.get(WHOLE) !== undefined) return slices.get(WHOLE);
  const next: Record<Key, unknown> = { ...(isPlainObject(state) && state) } as never;
  for (const [key, value] of slices) {
    if (value === undefined) delete next[key];
    else next[key] = value;
  }
  return next;
}

/** The keys whose slices differ between two states. */
export function changedSlices(before: unknown, after: unknown): Key[] {
  if (Object.is(before, after)) return [];
  const keysOf = (state: unknown): Key[] => (isPlainObject(state) ? Object.keys(state) : [WHOLE]);
  return [...new Set([...keysOf(after), ...keysOf(before)])].filter(
    (key) => key !== '__proto__' && !Object.is(sliceOf(before, key), sliceOf(after, key)),
  );
}
