import type { Unsubscribe } from '../redux/reduxTypes.js';
import { SUBSCRIBE_TO_STEPS, type EngineStore, type Step, type StepListener } from './internals.js';

/**
 * A change describes one notification: its `steps` took the state `from` one value `to` another.
 */
export interface StoreChange {
  from: unknown;
  to: unknown;
  steps: Step[];
}

/**
 * Subscribes to any Redux store. If the store does not record its actions, the listener gets an
 * empty list of steps.
 */
export function subscribeToSteps(store: EngineStore, listener: StepListener): Unsubscribe {
  const unsubscribe = store[SUBSCRIBE_TO_STEPS]?.(listener) ?? store.subscribe(() => listener([]));
  // A mock store in an app's tests may return no unsubscribe function.
  return () => unsubscribe?.();
}

/** Tells whether the steps form an unbroken chain from the old state to the new one. */
function isReplayable({ from, to, steps }: StoreChange): boolean {
  let state = from;
  for (const step of steps) {
    if (step.isSavedByReducer || !Object.is(step.previous, state)) return false;
    state = step.state;
  }
  return Object.is(state, to);
}

/**
 * Applies the change's actions to another state. Returns undefined if the steps do not explain the
 * change, or if a reducer throws.
 */
export function replayChange(state: unknown, change: StoreChange): unknown {
  if (Object.is(state, change.from)) return change.to;
  if (!isReplayable(change)) return undefined;
  try {
    return change.steps.reduce((previous, { reducer, action }) => reducer(previous, action), state);
  } catch {
    // A reducer needed something that this other state lacks.
    return undefined;
  }
}
