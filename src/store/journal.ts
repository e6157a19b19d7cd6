import type { UnknownAction } from './core/types.js';
import type { Step } from './internals.js';

export interface Recorder {
  journals: Set<Step[]>;
  /** The latest run of the reducer. Not every run is news: DevTools replays old actions. */
  candidate?: Step | undefined;
}

/** Appends the candidate to every journal if it is the action that the core just reduced. */
export function confirmStep(recorder: Recorder, reduced: UnknownAction): void {
  const step = recorder.candidate;
  recorder.candidate = undefined;
  // DevTools hands the core a wrapper whose `action` is the real one.
  if (step && (step.action === reduced || step.action === reduced.action)) {
    for (const journal of recorder.journals) journal.push(step);
  }
}
