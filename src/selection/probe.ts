// A probe learns what a selector reads. Each of its trials runs the selector on views, which are
// proxies that record reads. It takes one more trial for each scan, such as a `find`, and starts again
// without any container that cannot be tracked. What a trial returns is never shown.
import { areAlike } from '../store/areAlike.js';
import { now } from './Budget.js';
import type { Container, Containers } from './Containers.js';
import { evictsRealResult } from './memoizers.js';
import { entryOrMissing, type Reads } from './reads.js';
import { NOTHING, type Selection } from './Selection.js';
import { END_OF_TRIAL, Trial, type TrialOptions } from './Trial.js';

export interface Probe {
  selection: Selection;
  state: unknown;
  /** What a plain run gives. */
  expected: unknown;
  /** Whether plain runs give `expected` every time, by the selection's own test of equality. */
  isStable: boolean;
  containers: Containers;
  /** Whether to look inside a container below the root, rather than depend on its identity. */
  mayOpen(container: Container): boolean;
  mayThrow: boolean;
  /** Only the first trial may start after this time. Time spent in scans extends it. */
  deadline: number;
  /** May turn the reads down before the results are compared, which can be slow. */
  accepts?: ((reads: Reads[]) => boolean) | undefined;
}

/** `'caught'` says that the selector caught the error that ends a trial. */
export type Failure = 'untrackable' | 'caught' | 'out of time' | 'turned down';

/** Returns what the selector reads from the root, with one item for each trial run. */
export function findReads(probe: Probe): Reads[] | Failure {
  const { selection, state, expected, containers, mayThrow, accepts } = probe;
  if (!containers.isWorthOpening(state)) return 'untrackable';
  let { deadline } = probe;
  let isRootOnly = false;
  const comparedByIdentity = [...containers.closedSlices].map((key) => entryOrMissing(state, key));
  const scanResults: unknown[] = [];
  const reads: Reads[] = [];
  const options: TrialOptions = {
    containers,
    mayThrow,
    scanResults,
    mayOpen: (value) =>
      !isRootOnly &&
      containers.isWorthOpening(value) &&
      !comparedByIdentity.includes(value) &&
      probe.mayOpen(containers.get(value)!),
  };

  do {
    // Each trial has new views, so that a cache that is keyed by the state cannot hide the reads.
    const trial = new Trial(state as object, options);
    let result: unknown = NOTHING;
    reads.push(trial.root);
    try {
      let failure: Failure | undefined;
      let isTracked = false;
      try {
        result = selection.select(trial.root.proxy);
        if (trial.hasThrown) return 'caught';
        trial.untrackable ??= trial.findUnused();
        // If plain runs agree and the trial differs, the selector is memoized. It makes a new object
        // when any row changes, so it depends on the whole container.
        const isMemoized = probe.isStable && !selection.areEqual(expected, result);
        if (isMemoized) trial.untrackable ??= trial.findOpened();
        if (!trial.untrackable && accepts && !accepts(reads)) failure = 'turned down';
        // Comparing calls any getter in the result, which may read more.
        else if (!trial.untrackable) isTracked = areAlikeBy(deadline, expected, result, trial);
      } catch (error) {
        if (trial.hasThrown && error !== END_OF_TRIAL) return 'caught';
        if (trial.newScan && !trial.untrackable) {
          scanResults.push(trial.newScan.result);
          deadline += trial.newScan.time;
          continue;
        }
      }

      const { untrackable } = trial;
      if (evictsRealResult(trial, result, probe)) {
        for (const { key } of trial.root.entries) containers.closedSlices.add(key);
        isRootOnly = true;
      } else if (failure) return failure;
      else if (isTracked && !untrackable) return reads;
      // The trial has failed. The next has no view of the container at fault, or if that is not
      // known, a view of the root alone.
      else if (untrackable === state || isRootOnly) return 'untrackable';
      else if (untrackable) comparedByIdentity.push(untrackable);
      else isRootOnly = true;
    } finally {
      trial.end();
    }
    reads.length = scanResults.length = 0;
  } while (now() < deadline);
  return 'out of time';
}

/** Whether two results are alike. They are not if `b` holds a view, or if comparing takes too long. */
function areAlikeBy(deadline: number, a: unknown, b: unknown, trial: Trial): boolean {
  let count = 0;
  return areAlike(a, b, (_, part) => {
    // Reading the clock costs as much as comparing a few objects.
    const isLate = ++count % 100 === 0 && now() > deadline;
    return isLate || trial.isView(part) ? false : undefined;
  });
}
