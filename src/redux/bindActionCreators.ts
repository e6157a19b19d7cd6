/* eslint-disable @typescript-eslint/no-explicit-any -- Redux's signature takes any creator. */
import { badInput } from './errors.js';
import { isObject } from './objects.js';
import type {
  ActionCreator,
  ActionCreatorsMapObject,
  Dispatch,
  UnknownAction,
} from './reduxTypes.js';

export type AnyCreator = ActionCreator<UnknownAction, unknown[]>;

export function bindCreator(creator: AnyCreator, dispatch: Dispatch): AnyCreator {
  return function (this: unknown, ...args) {
    return dispatch(creator.apply(this, args));
  };
}

export function assertCreators(creators: unknown): asserts creators is Record<string, unknown> {
  if (!isObject(creators)) {
    throw badInput(
      'bindActionCreators',
      'a function or an object',
      creators,
      'To pass a whole module, import it with `import * as actions`.',
    );
  }
}

/** Wraps one action creator, or each one in an object, so that calling it dispatches. */
export function bindActionCreators<Made, Creator extends ActionCreator<Made>>(
  creator: Creator,
  dispatch: Dispatch,
): Creator;
export function bindActionCreators<
  Creator extends ActionCreator<any>,
  Bound extends ActionCreator<any>,
>(creator: Creator, dispatch: Dispatch): Bound;
export function bindActionCreators<Made, Creators extends ActionCreatorsMapObject<Made>>(
  creators: Creators,
  dispatch: Dispatch,
): Creators;
export function bindActionCreators<
  Creators extends ActionCreatorsMapObject,
  Bound extends ActionCreatorsMapObject,
>(creators: Creators, dispatch: Dispatch): Bound;
export function bindActionCreators(creators: unknown, dispatch: Dispatch): unknown {
  if (typeof creators === 'function') return bindCreator(creators as AnyCreator, dispatch);
  assertCreators(creators);
  const bound: Record<string, unknown> = {};
  for (const name in creators) {
    const creator = creators[name];
    if (typeof creator === 'function') bound[name] = bindCreator(creator as AnyCreator, dispatch);
  }
  return bound;
}
