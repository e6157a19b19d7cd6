// A probe learns what a selector reads. Each of its trials runs the selector on views, which are
// proxies that record reads. It takes one more trial for each scan, such as a `find`, and starts again
// without any container that cannot be tracked. What a trial returns is never shown.
import { areAlike } from '../shared/areAlike.js';
import { now } from './Budget.js';
import type { Container, Containers } from './Containers.js';
import { COMPARISONS_PER_CLOCK_READ } from './limits.js';
import { evictsRealResult } from './memoizers.js';
import { entryOrMissing, type Reads } from './reads.js';
import type { Selection } from '../react/selection.js';
import { END_OF_TRIAL, Trial, type TrialOptions } from './Trial.js';

export interface Probe {
  selection: Selection;
  state: unknown;
  /** What a plain run gives. */
  expected: unknown;
  containers: Containers;
  /** Whether to look inside a container below the root, rather than depend on its identity. */
  mayOpen(container: Container): boolean;
  mayThrow: boolean;
  /** Only the first trial may start after this time. */
  deadline: number;
}

/** `'caught'` says that the selector caught the error that ends a trial. */
type Failure = 'untrackable' | 'caught' | 'out of time';

/** Returns what the selector reads from the root, with one item for each trial run. */
export function findReads(probe: Probe): Reads[] | Failure {
  const { state, containers, mayThrow } = probe;
  if (!containers.isWorthOpening(state)) return 'untrackable';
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
    reads.push(trial.root);
    const outcome = runTrial(trial, reads, probe);
    const { untrackable, newScan } = trial;
    const isLast = outcome !== 'caught' && (!newScan || !!untrackable);
    const hasEvicted = isLast && evictsRealResult(trial, probe);
    trial.end();

    if (hasEvicted) for (const { key } of trial.root.entries) containers.closedSlices.add(key);
    else if (outcome) return outcome;
    if (!isLast) {
      scanResults.push(newScan!.result);
      continue;
    }

    // The trial has failed. The next has no view of the container at fault, or if that is not
    // known, a view of the root alone.
    if (untrackable === state || isRootOnly) return 'untrackable';
    if (untrackable && !hasEvicted) comparedByIdentity.push(untrackable);
    else isRootOnly = true;
    reads.length = scanResults.length = 0;
  } while (now() < probe.deadline);
  return 'out of time';
}

/** Returns the outcome of the probe, or nothing if it needs another trial. */
function runTrial(trial: Trial, reads: Reads[], probe: Probe): Reads[] | Failure | undefined {
  const { selection, expected } = probe;
  const { selector } = selection;
  const equal = selection.equal ?? Object.is;
  try {
    const result = (trial.result = selector(trial.root.proxy));
    if (trial.hasThrown) return 'caught';
    trial.untrackable ??= trial.findUnused();
    // If plain runs agree and the trial differs, the selector is memoized. It makes a new object
    // when any row changes, so it depends on the whole container.
    const isMemoized = !equal(expected, result);
    if (isMemoized) trial.untrackable ??= trial.findOpened();
    if (trial.untrackable) return undefined;
    // Comparing calls any getter in the result, which may read more.
    const isAlike = areAlikeBy(probe.deadline, expected, result, trial);
    return isAlike && !trial.untrackable ? reads : undefined;
  } catch (error) {
    return trial.hasThrown && error !== END_OF_TRIAL ? 'caught' : undefined;
  }
}

/** Whether two results are alike. They are not if `b` holds a view, or if comparing takes too long. */
function areAlikeBy(deadline: number, a: unknown, b: unknown, trial: Trial): boolean {
  let count = 0;
  return areAlike(a, b, (_, part) => {
    const isLate = ++count % COMPARISONS_PER_CLOCK_READ === 0 && now() > deadline;
    return isLate || trial.isView(part) ? false : undefined;
  });
}
