'use client';
import { isAction } from '../redux/actions.js';
import { assertFunction, badInput, misuse } from '../redux/errors.js';
import type { Action, Store, UnknownAction } from '../redux/reduxTypes.js';
import { SUBSCRIBE_TO_STEPS, type EngineStore } from '../shared/internals.js';
import { useHandle, type AnyStoreContext } from '../react/provider/context.js';
import { useSteps } from './useSteps.js';

/** A predicate that is given each action of the type `Seen`, or a Toolkit action creator. */
type Matcher<A extends Action, Seen extends Action> =
  | ((action: Seen) => action is Seen & A)
  | ((action: Seen) => boolean)
  | { type: Seen['type']; match(action: unknown): action is A };

/** An action type, a list of types, a predicate or a Toolkit action creator. */
type ActionMatch<A extends Action = UnknownAction> =
  string | readonly string[] | Matcher<A, UnknownAction>;

/** A plain action creator looks like any predicate, until it returns an action of its own. */
function refusingCreators(
  match: (action: UnknownAction) => unknown,
): (action: UnknownAction) => boolean {
  return (action) => {
    const result = match(action);
    if (!isAction(result) || [action, ...Object.values(action)].includes(result)) return !!result;
    const fix = `Pass the action's type instead: useActionEffect('${result.type}', …).`;
    throw misuse('useActionEffect', 'got an action creator, which would match every action', fix);
  };
}

function toPredicate(match: ActionMatch): (action: UnknownAction) => boolean {
  if (typeof match === 'function') {
    if (!('type' in match)) return refusingCreators(match);
    // Called as a predicate, a Toolkit action creator would match everything.
    return (action) => action.type === match.type;
  }
  const types: unknown[] = [match].flat();
  if (types.some((type) => typeof type !== 'string')) {
    throw badInput('useActionEffect', 'an action type, a list of types or a predicate', match);
  }
  return (action) => types.includes(action.type);
}

/** The type of `useActionEffect`. */
export interface UseActionEffect {
  <A extends Action = UnknownAction, State = ReturnType<Store['getState']>>(
    match: ActionMatch<A>,
    effect: (action: A, state: State) => unknown,
  ): void;
}

/** Unlike `Extract`, this also finds an action whose `type` is a union. */
type ActionOfType<A extends Action, Type> = A extends unknown
  ? [A['type'] & Type] extends [never]
    ? never
    : A
  : never;

/** The type of `useActionEffect` for one store. It checks action types if the store knows them all. */
export type BoundUseActionEffect<State, Known extends Action> = string extends Known['type']
  ? <A extends Action = UnknownAction>(
      match: ActionMatch<A>,
      effect: (action: A, state: State) => unknown,
    ) => void
  : {
      <A extends Known = Known>(
        match: Matcher<A, Known>,
        effect: (action: NoInfer<A>, state: State) => unknown,
      ): void;
      <Type extends Known['type']>(
        match: Type | readonly Type[],
        effect: (action: ActionOfType<Known, Type>, state: State) => unknown,
      ): void;
    };

export function createActionEffectHook(context?: AnyStoreContext): UseActionEffect {
  return function useActionEffect(
    match: ActionMatch,
    effect: (action: UnknownAction, state: unknown) => unknown,
  ): void {
    const matches = toPredicate(match);
    assertFunction('useActionEffect', 'the effect', effect);
    const store: EngineStore = useHandle('useActionEffect', context).store;
    if (!store[SUBSCRIBE_TO_STEPS]) {
      const fix =
        "Add hookduxEnhancer() to its enhancers, or make it with createStore from 'hookdux'. Listen above a scoped store's Provider.";
      throw misuse('useActionEffect', 'this store does not report its actions', fix);
    }

    useSteps(store, ({ action, state }) => {
      if (matches(action)) effect(action, state);
    });
  } as UseActionEffect;
}

/**
 * Calls the latest `effect(action, state)` after a matching action is reduced, with no render.
 * Needs a store with `hookduxEnhancer`, or from hookdux's `createStore`.
 */
export const useActionEffect: UseActionEffect = /* @__PURE__ */ createActionEffectHook();
