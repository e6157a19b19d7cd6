import { isObject } from '../store/core/objects.js';
import type { Budget, ProbeKind } from './Budget.js';
import { BY_IDENTITY, type Containers } from './Containers.js';
import { LONG_WAIT, MAX_WAIT, MIN_WAIT } from './limits.js';
import { findReads, type Failure } from './probe.js';
import { areReadsEqual, type Reads } from './reads.js';
import type { Selection, Snapshot } from './Selection.js';

/** A slice is idle if it has not changed for this many dispatches. */
export const IDLE_DISPATCHES = MAX_WAIT / 2;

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
  /** How many runs it takes to earn the next probe. */
  private wait = MIN_WAIT;
  /** How many runs in a row have given the same value. */
  private idleRuns = 0;
  /** The hub's version when the selector was new. */
  selectorSince = 0;
  /** The hub's version when it last paid for an attempt to learn. */
  triedAt = 0;
  /** The slices that the last probe read. They are only a hint, so they outlast the selector. */
  private lastSlices: PropertyKey[] | undefined = undefined;
  /** Whether the selector has caught the error that ends a trial. It never gets another. */
  hasCaught = false;
  /** Those of `lastSlices` in which it read no row. */
  wholeSlices: PropertyKey[] | undefined = undefined;
  lastFailure: Failure | undefined = undefined;
  private attempts = 0;

  constructor(private readonly hub: LearningHub) {}

  /** The component has committed with another selector. */
  onNewSelector(): void {
    this.selectorSince = this.hub.version;
    this.idleRuns = 0;
  }

  /** The reader is no longer skipped. If it was for a while, the next probe need not wait. */
  onSkippingEnded(): void {
    if (this.hub.version - this.triedAt > MIN_WAIT) this.wait = this.idleRuns = MIN_WAIT;
  }

  /** A run gave `next`, which equals the last result. Returns the reads, if it has learnt them. */
  onSameValue(selection: Selection, next: unknown): Reads[] | undefined {
    const { budget } = this.hub;
    // The slices are checked only now and then, since that costs as much as a quick selector does.
    const areSlicesIdle =
      ++this.idleRuns % IDLE_DISPATCHES === 0 && this.areSlicesUnchangedFor(IDLE_DISPATCHES);
    const isDue = areSlicesIdle || this.idleRuns >= this.wait;
    const kind = areSlicesIdle ? 'idle slices' : this.nextProbe;
    if (!isDue || !budget.allowsProbe(kind)) return undefined;
    return budget.spendOn(kind, (deadline) => this.probe(selection, next, deadline));
  }

  /**
   * A run gave `next`, which differs from the last result. A selector that builds an object does so
   * every time. Returns its reads if none of them has changed, in which case the old object stands.
   */
  onNewValue(selection: Selection, next: unknown): Reads[] | undefined {
    this.idleRuns = 0;
    const { budget, containers, previous, state, version } = this.hub;
    if (!previous || previous.stamp !== selection.seen || !selection.mayBeCopy(next))
      return undefined;
    const isLikelyCopy = this.attempts === 0 || this.areSlicesUnchangedFor(1);
    const isDue = isLikelyCopy || version - this.triedAt >= this.wait;
    if (!isDue || !budget.allowsProbe(this.nextProbe)) return undefined;

    return budget.spendOn(this.nextProbe, (deadline) => {
      // An object from the state or from a memoizer is new because its data is.
      if (!selection.buildsAnew(next, state)) return this.recordAttempt();
      return this.probe(selection, selection.result, deadline, (reads) =>
        reads.every((read) => areReadsEqual(read, previous.state, state, containers)),
      );
    });
  }

  /** Two probes count as early, since the first often comes before any row may be looked at. */
  private get nextProbe(): ProbeKind {
    return this.attempts < 2 ? 'early' : 'retry';
  }

  private areSlicesUnchangedFor(dispatches: number): boolean {
    const { containers, version } = this.hub;
    return !!this.lastSlices && containers.lastChangeOf(this.lastSlices) <= version - dispatches;
  }

  /** `areUnchanged` is given for a selector that builds objects, and says whether to keep the reads. */
  private probe(
    selection: Selection,
    expected: unknown,
    deadline: number,
    areUnchanged?: (reads: Reads[]) => boolean,
  ): Reads[] | undefined {
    const { state, containers } = this.hub;
    const ranOutOfTime = this.lastFailure === 'out of time';
    const isRootOnly = this.hasCaught || ranOutOfTime;
    // This says whether the probe leaves a container unopened that a later probe may open.
    let mayReadRowsLater = ranOutOfTime && !this.hasCaught;
    let lastRead: Reads | undefined;
    const outcome = findReads({
      selection,
      state,
      expected,
      isStable: !areUnchanged,
      containers,
      deadline,
      mayThrow: !this.hasCaught,
      mayOpen: ({ addedAt }) => {
        // A container that is older than the selector may be among the component's props.
        const isOlder = addedAt <= this.selectorSince;
        mayReadRowsLater ||= isOlder && addedAt !== BY_IDENTITY;
        return !isOlder && !isRootOnly;
      },
      accepts(reads) {
        lastRead = reads.at(-1);
        return areUnchanged?.(reads) ?? true;
      },
    });
    this.hasCaught ||= outcome === 'caught';
    this.lastFailure = typeof outcome === 'string' ? outcome : undefined;

    const hasSlices = containers.get(state)?.kind === 'slices';
    const entries = outcome === 'untrackable' ? undefined : lastRead?.entries;
    this.lastSlices = hasSlices ? entries?.map(({ key }) => key) : undefined;
    this.wholeSlices = entries?.filter(({ below }) => !below).map(({ key }) => key);
    this.recordAttempt();
    // A selector that reads no row can be skipped only while its slices rest. `lastSlices` tells when
    // they do, so other probes of it can be rare.
    const readsRows = !!entries && (!hasSlices || entries.some(({ below }) => below));
    const wasCutShort = outcome === 'out of time' || outcome === 'caught';
    if (!readsRows && !mayReadRowsLater && !wasCutShort) this.wait = LONG_WAIT;
    return typeof outcome === 'string' ? undefined : outcome;
  }

  private recordAttempt(): undefined {
    this.triedAt = this.hub.version;
    this.idleRuns = 0;
    this.attempts++;
    this.wait = Math.min(this.wait * 2, MAX_WAIT);
  }
}
