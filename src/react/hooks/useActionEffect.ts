'use client';
import { assertFunction, badInput, misuse } from '../../store/core/errors.js';
import type { Action, Store, UnknownAction } from '../../store/core/types.js';
import { INTERNALS, type EngineStore } from '../../store/internals.js';
import { useHandle } from '../provider/context.js';
import { React } from '../react.js';
import { useSteps } from '../useSteps.js';

/** An action type, a list of types, or a predicate. */
export type ActionMatch<A extends Action = UnknownAction> =
  | string
  | readonly string[]
  | ((action: UnknownAction) => action is UnknownAction & A)
  | ((action: UnknownAction) => boolean);

function toPredicate(match: ActionMatch): (action: UnknownAction) => boolean {
  if (typeof match === 'function') {
    if (!('type' in match)) return match;
    // Called as a predicate, a Toolkit action creator would match everything.
    return (action) => action.type === match.type;
  }
  const types = [match].flat();
  if (types.some((type) => typeof type !== 'string')) {
    throw badInput('useActionEffect', 'an action type, a list of types or a predicate', match);
  }
  return (action) => types.includes(action.type);
}

/**
 * Calls the latest `effect(action, state)` after a matching action is reduced, with no render.
 * Needs a store from hookdux's `createStore`.
 */
export function useActionEffect<
  A extends Action = UnknownAction,
  State = ReturnType<Store['getState']>,
>(match: ActionMatch<A>, effect: (action: A, state: State) => unknown): void {
  const matches = toPredicate(match);
  assertFunction('useActionEffect', 'the effect', effect);
  const store: EngineStore = useHandle('useActionEffect').store;
  if (!store[INTERNALS]) {
    throw misuse(
      'useActionEffect',
      'this store does not report its actions',
      process.env.NODE_ENV !== 'production' &&
        "Give the Provider a store made by createStore from 'hookdux'.",
    );
  }

  const latest = React.useRef<{ matches: typeof matches; effect: typeof effect }>(undefined);
  React.useInsertionEffect(() => {
    latest.current = { matches, effect };
    return () => (latest.current = undefined);
  });
  useSteps(store, (steps) => {
    for (const step of steps) {
      const { current } = latest;
      if (current?.matches(step.action)) current.effect(step.action as A, step.state as State);
    }
  });
}
