import type { Budget } from './Budget.js';
import type { Containers } from './Containers.js';
import { EARLY_PROBES, MAX_WAIT, MIN_WAIT } from './limits.js';
import { findReads, type Failure } from './probe.js';
import { areReadsEqual, type Reads } from './reads.js';
import type { Selection, Snapshot } from './Selection.js';

/** What a learner needs from its hub. */
export interface LearningHub extends Snapshot {
  readonly previous: Snapshot | undefined;
  readonly version: number;
  readonly containers: Containers;
  readonly budget: Budget;
}

/**
 * Decides when one reader's selector is probed. A probe can cost many plain runs, so the selector
 * first has to run for nothing, and the hub's budget has to allow the probe.
 */
export class Learner {
  /** How many dispatches it takes to earn the next probe. */
  private wait = MIN_WAIT;
  /** The hub's versions when the value was last seen to change, and at the last attempt. */
  private valueSince = 0;
  private triedAt = 0;
  private attempts = 0;
  /** The slices that the last probe read. They are only a hint, so they outlast the selector. */
  private lastSlices: PropertyKey[] | undefined = undefined;
  /** Those of them in which it read no row, if there are any. Only the inspector asks. */
  wholeSlices: PropertyKey[] | undefined = undefined;
  lastFailure: Failure | undefined = undefined;
  /** Whether the selector has caught the error that ends a trial. It never gets another. */
  hasCaught = false;

  constructor(
    private readonly hub: LearningHub,
    private readonly reader: { selectorSince: number },
  ) {}

  /** The reader is no longer skipped. If it was for a while, the next probe need not wait. */
  onSkippingEnded(): void {
    if (this.hub.version - this.triedAt > MIN_WAIT) this.wait = MIN_WAIT;
  }

  /** A run gave `next`, which equals the last result. Returns the reads, if it has learnt them. */
  onSameValue(selection: Selection, next: unknown): Reads[] | undefined {
    const restingSince = Math.max(this.reader.selectorSince, this.valueSince, this.triedAt);
    const isDue = this.hub.version - restingSince >= this.wait;
    return isDue && this.isAffordable() ? this.attempt(selection, next) : undefined;
  }

  /**
   * A run gave `next`, which differs from the last result. A selector that builds an object does so
   * every time. Returns its reads if none of them has changed, in which case the old object stands.
   */
  onNewValue(selection: Selection, next: unknown): Reads[] | undefined {
    const { containers, previous, version } = this.hub;
    this.valueSince = version;
    if (!previous || previous.stamp !== selection.seen || !selection.mayBeCopy(next))
      return undefined;
    const isLikelyCopy =
      this.attempts === 0 ||
      (this.lastSlices && containers.lastChangeOf(this.lastSlices) < version);
    const isDue = isLikelyCopy || version - this.triedAt >= this.wait;
    return isDue && this.isAffordable() ? this.attempt(selection, next, previous) : undefined;
  }

  private isAffordable(): boolean {
    return this.hub.budget.allowsProbe(this.attempts < EARLY_PROBES);
  }

  /** `previous` is given if `next` is new, and is the state that the last result came from. */
  private attempt(selection: Selection, next: unknown, previous?: Snapshot): Reads[] | undefined {
    const { budget, state, version } = this.hub;
    this.triedAt = version;
    this.wait = Math.min(this.wait * 2, MAX_WAIT);
    return budget.spendOn(this.attempts++ < EARLY_PROBES, (deadline) => {
      if (!previous) return this.probe(selection, next, deadline);
      // An object from the state or from a memoizer is new because its data is.
      if (!selection.buildsAnew(next, state)) return undefined;
      return this.probe(selection, selection.result, deadline, previous);
    });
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
