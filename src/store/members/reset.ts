import { badInput, misuse } from '../../redux/errors.js';
import { isPlainObject } from '../../redux/objects.js';
import type { Slices } from '../../redux/reduceSlices.js';
import { RESET } from '../../shared/internals.js';

export type ResetAction = { type: string; keys: string[]; preloaded?: boolean };

/** Gives each of `keys` the value that it has in `source`, or removes it if it has none there. */
export function copySlices(state: unknown, source: unknown, keys: string[]): Slices {
  const next = { ...(state as Slices) };
  for (const key of keys) {
    if (key in (source as Slices)) next[key] = (source as Slices)[key];
    else delete next[key];
  }
  return next;
}

/**
 * Checks the arguments of `reset`, and makes its action. Each key must exist in at least one of the
 * states that `getStates` return.
 */
export function createReset(args: unknown[], ...getStates: (() => unknown)[]): ResetAction {
  const hasOptions = isPlainObject(args[0]);
  const { preloaded = true, ...others } = (hasOptions ? args[0] : {}) as Slices;
  for (const name in others)
    throw misuse('reset', `unknown option "${name}"`, 'The only option is preloaded.');
  if (typeof preloaded !== 'boolean')
    throw badInput('reset', 'preloaded to be true or false', preloaded);

  const keys = (hasOptions ? args.slice(1) : args) as string[];
  for (const key of keys) {
    if (!getStates.some((getState) => key in Object(getState()))) {
      throw badInput('reset', 'a key of the state', key);
    }
  }
  return { type: RESET, keys, ...(!preloaded && { preloaded }) };
}
