import type { Step } from '../store/members/recorder.js';

/** What one notification from the store did: it took the state `from` one value `to` another. */
export interface Update {
  from: unknown;
  to: unknown;
  steps: Step[];
}

/** Whether the steps alone explain the update. Time travel and other stores give none. */
function isReplayable({ from, to, steps }: Update): boolean {
  let state = from;
  for (const step of steps) {
    if (!Object.is(step.previous, state)) return false;
    state = step.state;
  }
  return Object.is(state, to);
}

/**
 * Applies an update to the state that React shows. The two differ from `from` only when React has
 * skipped a transition's update to get to an urgent one.
 */
export function applyUpdate(visible: unknown, update: Update): unknown {
  if (Object.is(visible, update.from) || !isReplayable(update)) return update.to;
  try {
    return update.steps.reduce((state, { reducer, action }) => reducer(state, action), visible);
  } catch {
    // The action needs what was skipped, so that has to show now too.
    return update.to;
  }
}
