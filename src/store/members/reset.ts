import { INIT } from '../../redux/actions.js';
import { badInput, misuse } from '../../redux/errors.js';
import { isPlainObject } from '../../redux/objects.js';
import type { Slices } from '../../redux/reduceSlices.js';
import type { OpaqueReducer } from '../../redux/reduxTypes.js';
import { INTERNALS, RESET, type EngineStore } from '../../shared/internals.js';
import { holdsPersistField, refusalOfReduxPersist } from './reduxPersist.js';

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

/** What is left of the preloaded state once `keys`, or with none all slices, have returned to `defaults`. */
export function withoutPreloaded(preloaded: unknown, defaults: unknown, keys: string[]): unknown {
  if (preloaded === undefined || keys.length === 0) return undefined;
  return copySlices(preloaded, defaults, keys);
}

interface StartingState {
  get(): unknown;
  forgetPreloaded(): void;
  reduceReset(state: unknown, action: ResetAction): unknown;
}

export function createStartingState(reducer: OpaqueReducer, preloaded: unknown): StartingState {
  const get = (): unknown => reducer(preloaded, { type: INIT });
  return {
    get,
    forgetPreloaded: () => void (preloaded = undefined),
    reduceReset(state, action) {
      const { keys } = action;
      const isForGood = action.preloaded === false;
      const start = isForGood ? reducer(undefined, { type: INIT }) : get();
      // The preloaded state may hold a user who has now logged out.
      if (isForGood) preloaded = withoutPreloaded(preloaded, start, keys);
      return keys.length > 0 ? copySlices(state, start, keys) : start;
    },
  };
}

/** Checks the arguments of `reset`, and makes its action. */
export function createReset(store: EngineStore, args: unknown[]): ResetAction {
  const hasOptions = isPlainObject(args[0]);
  const { preloaded = true, ...others } = (hasOptions ? args[0] : {}) as Slices;
  for (const name in others)
    throw misuse('reset', `unknown option "${name}"`, 'The only option is preloaded.');
  if (typeof preloaded !== 'boolean')
    throw badInput('reset', 'preloaded to be true or false', preloaded);

  const { getStartingState, usesReduxPersist } = store[INTERNALS]!;
  const state: Slices = Object(store.getState());
  const keys = (hasOptions ? args.slice(1) : args) as string[];
  for (const key of keys) {
    if (!(key in state) && !(key in Object(getStartingState()))) {
      throw badInput('reset', 'a key of the state', key);
    }
  }
  if (usesReduxPersist()) {
    const isSaved = (key: string): boolean => holdsPersistField(state[key]);
    if (keys.length === 0 || '_persist' in state || keys.some(isSaved)) {
      throw refusalOfReduxPersist('reset');
    }
  }
  return { type: RESET, keys, ...(!preloaded && { preloaded }) };
}
