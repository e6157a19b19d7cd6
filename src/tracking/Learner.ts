import type { Hub } from '../react/readers/Hub.js';
import { MAX_WAIT, MIN_WAIT, NEEDLESS_RENDER_MS } from './limits.js';
import { findReads, type Failure } from './probe.js';
import { areReadsEqual, type Reads } from './reads.js';
import type { Selection, Snapshot } from '../react/readers/Selection.js';

/**
 * Decides when one reader's selector is probed. A probe can cost many plain runs, so the selector
 * first has to run for nothing, and the hub's budget has to allow the probe.
 */
export class Learner {
  /** How many dispatches it takes to earn the next probe. Each attempt doubles it. */
  private wait = MIN_WAIT;
  /** The hub's version at the last attempt, or 0 before the first. */
  private triedAt = 0;
  /** The slices that the last probe read. They are only a hint, so they outlast the selector. */
  private lastSlices: PropertyKey[] | undefined = undefined;
  /** Those of them in which it read no row, if there are any. Only the inspector asks. */
  wholeSlices: PropertyKey[] | undefined = undefined;
  lastFailure: Failure | undefined = undefined;
  /** Whether the selector has caught the error that ends a trial. It never gets another. */
  hasCaught = false;

  constructor(
    private readonly hub: Hub,
    private readonly reader: { selectorSince: number; idleRuns: number },
  ) {}

  /** The reader is no longer skipped. If it was for a while, the next probe need not wait. */
  onSkippingEnded(): void {
    if (this.hub.version - this.triedAt > MIN_WAIT) this.wait = MIN_WAIT;
  }

  /** Whether the selector has run for nothing often enough to earn a probe. */
  get isDue(): boolean {
    return this.reader.idleRuns >= this.wait && this.hub.version - this.triedAt >= this.wait;
  }

  /** Probes a selector that is due. Returns its reads, if it learns them. */
  probeIdle(selection: Selection): Reads[] | undefined {
    const { state } = this.hub;
    return this.attempt((deadline) => {
      // The app's equality function may have kept a result that differs from the latest.
      const expected = selection.equal ? selection.select(state) : selection.result;
      return this.probe(selection, expected, deadline);
    });
  }

  /**
   * A run gave `next`, which differs from the last result. A selector that builds an object does so
   * every time. Returns its reads if none of them has changed, in which case the old object stands.
   */
  probeIfCopy(selection: Selection, next: unknown): Reads[] | undefined {
    const { budget, previous, state, version } = this.hub;
    if (!previous || previous.stamp !== selection.seen) return undefined;
    const isSame = (key: PropertyKey): boolean =>
      Object(previous.state)[key] === Object(state)[key];
    // Before the first attempt nothing is known, so the selector gets the benefit of the doubt.
    const isLikelyCopy = this.triedAt === 0 || this.lastSlices?.every(isSame);
    if (isLikelyCopy) budget.earn(NEEDLESS_RENDER_MS);
    else if (version - this.triedAt < this.wait) return undefined;
    return this.attempt((deadline) => {
      // An object from the state or from a memoizer is new because its data is.
      if (!selection.buildsAnew(next, state)) return undefined;
      return this.probe(selection, selection.result, deadline, previous);
    });
  }

  private attempt(probe: (deadline: number) => Reads[] | undefined): Reads[] | undefined {
    const { budget, version } = this.hub;
    if (!budget.allowsProbe) return undefined;
    this.triedAt = version;
    this.wait = Math.min(this.wait * 2, MAX_WAIT);
    return budget.spendOn(probe);
  }

  private probe(
    selection: Selection,
    expected: unknown,
    deadline: number,
    previous?: Snapshot,
  ): Reads[] | undefined {
    const { state, containers } = this.hub;
    const isRootOnly = this.hasCaught || this.lastFailure === 'out of time';
    let lastRead: Reads | undefined;
    const outcome = findReads({
      selection,
      state,
      expected,
      isStable: !previous,
      containers,
      deadline,
      mayThrow: !this.hasCaught,
      // A container that is older than the selector may be among the component's props.
      mayOpen: ({ addedAt }) => addedAt > this.reader.selectorSince && !isRootOnly,
      accepts(reads) {
        lastRead = reads.at(-1);
        return (
          !previous || reads.every((it) => areReadsEqual(it, previous.state, state, containers))
        );
      },
    });
    this.hasCaught ||= outcome === 'caught';
    this.lastFailure = typeof outcome === 'string' ? outcome : undefined;

    const hasSlices = outcome !== 'untrackable' && containers.get(state)?.kind === 'slices';
    const entries = hasSlices ? lastRead?.entries : undefined;
    const whole = entries?.filter(({ below }) => !below).map(({ key }) => key);
    // Most selectors read all their slices whole, and then one array will do for both.
    this.lastSlices = whole?.length === entries?.length ? whole : entries!.map(({ key }) => key);
    this.wholeSlices = whole?.length ? whole : undefined;
    return typeof outcome === 'string' ? undefined : outcome;
  }
}
