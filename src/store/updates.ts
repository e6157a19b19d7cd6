import type { Unsubscribe } from './core/types.js';
import { SUBSCRIBE_TO_STEPS, type EngineStore, type Step, type StepListener } from './internals.js';

/** What one notification from the store did: it took the state `from` one value `to` another. */
export interface StoreChange {
  from: unknown;
  to: unknown;
  steps: Step[];
}

/** Follows any store. One without hookdux's members reports no steps. */
export function subscribeToSteps(store: EngineStore, listener: StepListener): Unsubscribe {
  const unsubscribe = store[SUBSCRIBE_TO_STEPS]?.(listener) ?? store.subscribe(() => listener([]));
  // A stub in a test may return nothing.
  return () => unsubscribe?.();
}

/** Whether the steps alone explain the change. */
function isReplayable({ from, to, steps }: StoreChange): boolean {
  let state = from;
  for (const step of steps) {
    if (!Object.is(step.previous, state)) return false;
    state = step.state;
  }
  return Object.is(state, to);
}

/** What the change's actions make of another state. Undefined if there is no telling. */
export function replayChange(state: unknown, change: StoreChange): unknown {
  if (Object.is(state, change.from)) return change.to;
  if (!isReplayable(change)) return undefined;
  try {
    return change.steps.reduce((previous, { reducer, action }) => reducer(previous, action), state);
  } catch {
    // An action needs something that this state lacks.
    return undefined;
  }
}
