// Tracking is a memoizer. A selector that keeps running for nothing is probed, to learn what it reads
// (probe.ts). Its last result then answers for it, until one of those values changes
// (dependencies.ts). Components hear of each dispatch just as they do without tracking.
import { lastSelected } from '../react/connect/propsSelection.js';
import { NOTHING, type Run, type Selection } from '../react/selection.js';
import { isUnchanged, toDependency, type Dependency } from './dependencies.js';
import { MAX_WASTED_SKIPS, MAX_WAIT, MIN_WAIT } from './limits.js';
import { findReads } from './probe.js';
import type { History, Tracker } from './tracker.js';

/** Returns what the selector reads, if a probe can tell. `createdAt` is the selector's first version. */
function learn(
  tracker: Tracker,
  selection: Selection,
  createdAt: number,
  deadline: number,
): Dependency | undefined {
  const { reader, selector, equal } = selection;
  const { state } = tracker.current;
  const history = tracker.historyOf(reader);
  const isRootOnly = history.hasCaught || history.wasOutOfTime;
  history.probedAt = tracker.version;
  history.backoff = Math.min(history.backoff * 2, MAX_WAIT);
  try {
    const outcome = findReads({
      selection,
      state,
      // A hook's equality function may have kept a result that differs from the latest.
      expected: equal && !reader.connection ? selector(state) : lastSelected(selection),
      containers: tracker.containers,
      deadline,
      mayThrow: !history.hasCaught,
      // A container that is older than the selector may be among the component's props.
      mayOpen: ({ addedAt }) => addedAt > createdAt && !isRootOnly,
    });
    history.hasCaught ||= outcome === 'caught';
    history.wasOutOfTime = outcome === 'out of time';
    return typeof outcome === 'string' ? undefined : toDependency(outcome, state);
  } catch {
    // Redux would not have made these runs, so their errors must not count.
    return undefined;
  }
}

/** A few skips earn this reader an early retry, but do not repay a probe of another. */
function noteEndOfSkipping({ version, budget }: Tracker, history: History): void {
  const dispatches = version - history.probedAt;
  if (dispatches > MIN_WAIT) history.backoff = MIN_WAIT;
  if (dispatches <= MAX_WASTED_SKIPS) budget.chargeWastedProbe();
}

/** Wraps the runs of one selector. */
export function trackRuns(tracker: Tracker, run: Run): Run {
  const { hub, budget, containers, audit } = tracker;
  tracker.follow();
  const createdAt = tracker.version;
  let history: History | undefined;
  /** What the selector reads, if that is known, in the state that has the stamp `checkedAt`. */
  let dependency: Dependency | undefined;
  let checkedAt: unknown;
  /** How many times in a row the selector has given the same result. */
  let idleRuns = 0;

  return (selection, stamped) => {
    const { state, stamp } = stamped;
    if (stamp !== tracker.current.stamp) tracker.follow();
    // A server's state, or one that a transition has on screen, is not tracked.
    if (stamp !== tracker.current.stamp) return run(selection, stamped);

    if (dependency && !isUnchanged(dependency, state, containers)) {
      dependency = undefined;
      noteEndOfSkipping(tracker, history!);
    }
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
    if (idleRuns < MIN_WAIT) return result;

    const { backoff, probedAt } = (history ??= tracker.historyOf(selection.reader));
    if (idleRuns >= backoff && tracker.version - probedAt >= backoff && budget.allowsProbe()) {
      dependency = budget.spendOn(learn.bind(undefined, tracker, selection, createdAt));
    }
    return result;
  };
}
