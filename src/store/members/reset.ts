import { badInput } from '../core/errors.js';
import type { Slices } from '../core/slices.js';

/** Gives each of `keys` the value that it has in `source`, or removes it if it has none there. */
export function copySlices(state: unknown, source: unknown, keys: string[]): Slices {
  const next = { ...(state as Slices) };
  for (const key of keys) {
    if (key in (source as Slices)) next[key] = (source as Slices)[key];
    else delete next[key];
  }
  return next;
}

/** Development only, as production has always ignored such a key. */
export function assertResetKeys(keys: string[], ...getStates: (() => unknown)[]): void {
  for (const key of keys) {
    if (!getStates.some((getState) => key in Object(getState()))) {
      throw badInput('reset', 'a key of the state', key);
    }
  }
}
