// Tracking is a memoizer. A selector that keeps running for nothing is probed, to learn what it reads
// (probe.ts). Its last result then answers for it, until one of those values changes
// (dependencies.ts). Components hear of each dispatch just as they do without tracking.
import { NOTHING, type Run, type Selection } from '../react/selection.js';
import { isUnchanged, toDependency, type Dependency } from './dependencies.js';
import { MAX_VOID_SKIP, MAX_WAIT, MIN_WAIT } from './limits.js';
import { findReads } from './probe.js';
import type { Tracker } from './tracker.js';

/** Wraps the runs of one selector. */
export function trackRuns(tracker: Tracker, run: Run): Run {
  const { hub, budget, containers, audit } = tracker;
  tracker.follow();
  const createdAt = tracker.version;
  /** What the selector reads, if that is known, in the state that has the stamp `checkedAt`. */
  let dependency: Dependency | undefined;
  let checkedAt: unknown;
  /** How many times in a row the selector has given the same result. */
  let idleRuns = 0;
  /** How many such runs earn the next probe. A probe costs many plain runs, so each doubles this. */
  let backoff = MIN_WAIT;
  let probedAt = 0;
  let wasOutOfTime = false;
  /** Whether the selector has caught the error that ends a trial. Later probes never throw it. */
  let hasCaught = false;

  function forgetDependency(): void {
    const dispatches = tracker.version - probedAt;
    dependency = undefined;
    if (dispatches > MIN_WAIT) backoff = MIN_WAIT;
    if (dispatches <= MAX_VOID_SKIP) budget.chargeVoidSkip();
  }

  function probe(selection: Selection, deadline: number): void {
    const { selector, equal, result } = selection;
    const { state } = tracker.current;
    const isRootOnly = hasCaught || wasOutOfTime;
    probedAt = tracker.version;
    backoff = Math.min(backoff * 2, MAX_WAIT);
    try {
      const outcome = findReads({
        selection,
        state,
        // An equality function may have kept a result that differs from the latest.
        expected: equal ? selector(state) : result,
        containers,
        deadline,
        mayThrow: !hasCaught,
        // A container that is older than the selector may be among the component's props.
        mayOpen: ({ addedAt }) => addedAt > createdAt && !isRootOnly,
      });
      hasCaught ||= outcome === 'caught';
      wasOutOfTime = outcome === 'out of time';
      if (typeof outcome !== 'string') dependency = toDependency(outcome, state);
    } catch {
      // Redux would not have made these runs, so their errors must not count.
    }
  }

  return (selection, stamped) => {
    const { state, stamp } = stamped;
    if (stamp !== tracker.current.stamp) tracker.follow();
    // A server's state, or one that a transition has on screen, is not tracked.
    if (stamp !== tracker.current.stamp) return run(selection, stamped);

    if (dependency && !isUnchanged(dependency, state, containers)) forgetDependency();
    // A selection may have been copied, and the copy's result may be for another state.
    const maySkip = dependency && selection.seen === checkedAt;
    checkedAt = stamp;
    if (maySkip) {
      budget.noteSkip();
      for (const observer of hub.observers) observer.onSkip(selection);
      audit?.check(selection, state);
      return selection.result;
    }

    if (selection.result === NOTHING) budget.noteMount();
    const result = budget.timeRun(run, selection, stamped);
    if (dependency || selection.seen === NOTHING) return result;
    idleRuns = Object.is(result, selection.result) ? idleRuns + 1 : 0;
    if (idleRuns >= backoff && tracker.version - probedAt >= backoff && budget.allowsProbe) {
      budget.spendOn((deadline) => probe(selection, deadline));
    }
    return result;
  };
}
