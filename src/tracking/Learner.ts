import type { Reader } from '../react/readers/Reader.js';
import type { StampedState } from '../react/readers/Selection.js';
import type { Budget } from './Budget.js';
import type { Containers } from './Containers.js';
import { MAX_VOID_SKIP, MAX_WAIT, MIN_WAIT, NEEDLESS_RENDER_MS } from './limits.js';
import { findReads } from './probe.js';
import type { Place } from './readIndex.js';
import { areReadsEqual, entryOrMissing, type Reads } from './reads.js';

/** What all the learners of one hub have in common. */
interface LearnerContext {
  readonly budget: Budget;
  readonly containers: Containers;
  readonly previous: StampedState | undefined;
}

/**
 * Decides when one reader's selector is probed. A probe can cost many plain runs, so the selector
 * first has to run for nothing, and the budget has to allow the probe.
 */
export class Learner {
  /** How many dispatches it takes to earn the next probe. Each attempt doubles it. */
  private backoff = MIN_WAIT;
  /** The hub's version at the last attempt, or 0 before the first. */
  private triedAt = 0;
  /** The slices that the last probe read. They are only a hint, so they outlast the selector. */
  private lastSlices: PropertyKey[] | undefined = undefined;
  private wasOutOfTime = false;
  /** Whether the selector has caught the error that ends a trial. Later probes never throw it. */
  private hasCaught = false;
  /** Where the reader waits in the index, while it is skipped. */
  places: Place<Reader>[] | undefined = undefined;

  constructor(
    private readonly context: LearnerContext,
    private readonly reader: Reader,
  ) {}

  /** The reader is no longer skipped. If it was for a while, the backoff starts afresh. */
  onSkippingEnded(): void {
    const dispatches = this.reader.hub.version - this.triedAt;
    this.places = undefined;
    if (dispatches > MIN_WAIT) this.backoff = MIN_WAIT;
    if (dispatches <= MAX_VOID_SKIP && this.reader.isListening)
      this.context.budget.chargeVoidSkip();
  }

  /** Whether the selector has run for nothing often enough to earn a probe. */
  get isDue(): boolean {
    return (
      this.reader.idleRuns >= this.backoff && this.reader.hub.version - this.triedAt >= this.backoff
    );
  }

  /** Probes a selector that is due. Returns its reads, if it learns them. */
  probeIdle(): Reads[] | undefined {
    const selection = this.reader.selection!;
    const { state } = this.reader.hub;
    return this.attempt((deadline) => {
      // The app's equality function may have kept a result that differs from the latest.
      const expected = selection.equal ? selection.select(state) : selection.result;
      return this.probe(expected, deadline);
    });
  }

  /**
   * A run gave `next`, which differs from the last result. A selector that builds an object does so
   * every time. Returns its reads if none of them has changed, in which case the old object stands.
   */
  probeIfRebuilt(next: unknown): Reads[] | undefined {
    const { budget, previous } = this.context;
    const selection = this.reader.selection!;
    const { state, version } = this.reader.hub;
    if (!previous || previous.stamp !== selection.seen) return undefined;
    const isSame = (key: PropertyKey): boolean =>
      Object.is(entryOrMissing(previous.state, key), entryOrMissing(state, key));
    // Before the first attempt nothing is known, so the selector gets the benefit of the doubt.
    const isLikelyRebuilt = this.triedAt === 0 || this.lastSlices?.every(isSame);
    if (isLikelyRebuilt) budget.earn(NEEDLESS_RENDER_MS);
    else if (version - this.triedAt < this.backoff) return undefined;
    return this.attempt((deadline) => {
      // An object from the state or from a memoizer is new because its data is.
      if (!selection.buildsAnew(next, state)) return undefined;
      return this.probe(selection.result, deadline, previous);
    });
  }

  private attempt(probe: (deadline: number) => Reads[] | undefined): Reads[] | undefined {
    const { budget } = this.context;
    if (!budget.allowsProbe) return undefined;
    this.triedAt = this.reader.hub.version;
    this.backoff = Math.min(this.backoff * 2, MAX_WAIT);
    return budget.spendOn(probe);
  }

  private probe(expected: unknown, deadline: number, previous?: StampedState): Reads[] | undefined {
    const { containers } = this.context;
    const { state } = this.reader.hub;
    const isRootOnly = this.hasCaught || this.wasOutOfTime;
    let lastRead: Reads | undefined;
    const outcome = findReads({
      selection: this.reader.selection!,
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
    this.wasOutOfTime = outcome === 'out of time';

    const hasSlices = outcome !== 'untrackable' && containers.get(state)?.kind === 'slices';
    this.lastSlices = hasSlices ? lastRead?.entries.map(({ key }) => key) : undefined;
    return typeof outcome === 'string' ? undefined : outcome;
  }
}
