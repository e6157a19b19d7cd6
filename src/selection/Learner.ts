import { isObject } from '../store/core/objects.js';
import type { Budget } from './Budget.js';
import type { Container, Containers } from './Containers.js';
import { MAX_WAIT, MIN_WAIT } from './limits.js';
import { areAlikeBy, findReads, type Probe } from './probe.js';
import { areReadsEqual, type Reads } from './reads.js';
import type { Selection, Snapshot } from './Selection.js';

/** What a learner needs from its hub. */
export interface LearningHub extends Snapshot {
  readonly version: number;
  readonly containers: Containers;
  readonly budget: Budget;
}

/**
 * Decides when one reader's selector is probed. A probe can cost many plain runs, so the selector
 * first has to run for nothing a few times, and the hub's budget has to allow it.
 */
export class Learner {
  /** How many runs it takes to earn the next probe. */
  private wait = MIN_WAIT;
  /** How many runs in a row have given the same value. */
  private idleRuns = 0;
  /** The hub's version when the selector was new. */
  private selectorSince = 0;
  /** The hub's version at the last probe. Zero if there was none. */
  probedAt = 0;
  /** The state that the selector's result came from, if that is an object and it is not skipped. */
  private resultState: unknown = undefined;
  /** The slices that the last probe read. They are only a hint, so they outlast the selector. */
  private lastSlices: PropertyKey[] | undefined = undefined;
  /** Whether the next probe may lead to skipping even if the selector's slices keep changing. */
  private isHopeful = true;
  private hasCaught = false;
  private ranOutOfTime = false;

  constructor(private readonly hub: LearningHub) {}

  /** The component has committed with another selector. */
  onNewSelector(): void {
    const { version } = this.hub;
    // The component rendered in spite of this dispatch's probe, so another would save no render.
    if (this.probedAt === version) this.lastSlices = undefined;
    this.selectorSince = version;
    this.idleRuns = 0;
    this.resultState = undefined;
  }

  /** Notes the state that the selection is right for. With no selection, lets go of that state. */
  keepResultState(selection?: Selection): void {
    if (!selection?.readsState || !isObject(selection.result)) this.resultState = undefined;
    else if (selection.seen === this.hub.stamp) this.resultState = this.hub.state;
  }

  /** The reader is no longer skipped. If it was for a while, the next probe need not wait. */
  onSkippingEnded(): void {
    const skippedFor = this.hub.version - this.probedAt;
    if (skippedFor > MIN_WAIT) this.wait = this.idleRuns = MIN_WAIT;
    if (skippedFor > MAX_WAIT) this.isHopeful = true;
  }

  /** A run gave `next`, which equals the last result. Returns the reads, if it has learnt them. */
  onSameValue(selection: Selection, next: unknown): Reads[] | undefined {
    const { budget } = this.hub;
    if (++this.idleRuns < this.wait || !budget.allowsProbe(this.isPromising())) return undefined;
    return budget.spendOn((deadline) => this.probe(selection, next, deadline));
  }

  /**
   * A run gave `next`, which differs from the last result. A selector that builds an object does so
   * every time. Returns its reads if none of them has changed, in which case the old object stands.
   */
  onNewValue(selection: Selection, next: unknown): Reads[] | undefined {
    this.idleRuns = 0;
    const { resultState } = this;
    if (resultState === undefined || !selection.mayBeCopy(next)) return undefined;
    const { budget, containers, state, version } = this.hub;
    const isLikelyCopy = !this.probedAt || this.areSlicesUnchangedFor(1);
    if (!isLikelyCopy && version - this.probedAt < this.wait) return undefined;
    if (!budget.allowsProbe(isLikelyCopy || this.isPromising())) return undefined;

    return budget.spendOn((deadline) => {
      // An object from the state or from a cache is mostly new for a reason. A probe of a memoized
      // selector would also make it compute again.
      const mayBeCopy =
        this.lastSlices ||
        selection.buildsAnew(next, state) ||
        areAlikeBy(deadline, selection.result, next);
      if (!mayBeCopy) return this.startWaiting();
      return this.probe(selection, selection.result, deadline, (reads) => {
        this.noteReads(reads);
        return reads.every((read) => areReadsEqual(read, resultState, state, containers));
      });
    });
  }

  /** Whether a probe is likely enough to lead to skipping that it may be made with no budget. */
  private isPromising(): boolean {
    if (!this.probedAt) return true;
    if (this.hub.version - this.probedAt < MAX_WAIT) return false;
    return this.isHopeful || this.areSlicesUnchangedFor(MAX_WAIT);
  }

  private areSlicesUnchangedFor(dispatches: number): boolean {
    const { containers, version } = this.hub;
    return !!this.lastSlices && containers.lastChangeOf(this.lastSlices) <= version - dispatches;
  }

  private probe(
    selection: Selection,
    expected: unknown,
    deadline: number,
    accepts?: Probe['accepts'],
  ): Reads[] | undefined {
    const { state, containers } = this.hub;
    const isRootOnly = this.hasCaught || this.ranOutOfTime;
    this.isHopeful = false;
    const mayOpen = ({ since }: Container): boolean => {
      // A container that is older than the selector may be among the component's props. The one
      // that replaces it will not be.
      if (since > 0 && since <= this.selectorSince) this.isHopeful ||= !this.hasCaught;
      return since > this.selectorSince && !isRootOnly;
    };
    const mayThrow = !this.hasCaught;
    const probe = { selection, state, expected, containers, deadline, accepts, mayOpen, mayThrow };
    const outcome = findReads(probe);

    this.hasCaught ||= outcome === 'caught';
    this.ranOutOfTime = outcome === 'out of time';
    if (outcome === 'untrackable') this.lastSlices = undefined;
    const reads = typeof outcome === 'string' ? undefined : outcome;
    if (reads) this.noteReads(reads);
    // These two failures say little about the next probe, which will be made in another way.
    this.isHopeful ||= isRootOnly !== (this.hasCaught || this.ranOutOfTime);
    this.startWaiting();
    return reads;
  }

  private noteReads(reads: Reads[]): void {
    const { entries } = reads.at(-1)!;
    const hasSlices = this.hub.containers.get(this.hub.state)!.kind === 'slices';
    this.lastSlices = hasSlices ? entries.map(({ key }) => key) : undefined;
    this.isHopeful ||= !hasSlices || entries.some(({ below }) => below);
  }

  private startWaiting(): undefined {
    this.probedAt = this.hub.version;
    this.idleRuns = 0;
    this.wait = Math.min(this.wait * MIN_WAIT, MAX_WAIT);
  }
}
