import { FREE_PROBES, LEARNING_SHARE, MAX_LEARNING_MS, MAX_WAIT } from './limits.js';

/** How many early probes a skipped reader earns in a dispatch. More would risk more wasted probes. */
const REWARD = 4;

const clock = globalThis.performance ?? Date;

/** The time in ms. A coarse clock will do, since its errors cancel out over many dispatches. */
export const now = (): number => clock.now();

/**
 * An `'early'` probe is one of a reader's first two. `'idle slices'` says that the slices that its
 * selector read have stopped changing. Any other probe is a `'retry'`.
 */
export type ProbeKind = 'early' | 'idle slices' | 'retry';

/**
 * The time that a Provider may spend on learning. It is earned by plain runs and by skipping, so
 * tracking costs little more than no tracking even where every probe is wasted.
 */
export class Budget {
  /** In ms. It falls below zero when a probe takes more than is left. */
  private balance = 0;
  private spentInDispatch = 0;
  /** Probes that depend on no clock, so that small apps and tests learn at a fixed pace. */
  private freeProbes = FREE_PROBES;
  /** How many more early probes this dispatch may make at no charge. */
  private rewardedProbes = 0;
  /** The plain runs so far, whose mean time is taken as what each skipped run saves. */
  private runCount = 1;
  private runTime = 0;

  /** Starts a dispatch, and earns both time and probes for the readers that it skips. */
  startDispatch(skippedCount: number): void {
    this.spentInDispatch = 0;
    this.earn((skippedCount * this.runTime) / this.runCount);
    // Every `MAX_WAIT` dispatches bring back one free probe.
    this.freeProbes = Math.min(this.freeProbes + 1 / MAX_WAIT, FREE_PROBES);
    // If some probes have led to skipping, others probably will, so a long list is learnt within a few
    // dispatches. Only early probes qualify, which limits what a wrong guess can waste.
    this.rewardedProbes = skippedCount * REWARD;
  }

  /** Calls `runSelectors`, which wakes `count` readers, and earns from their time. */
  earnFrom(runSelectors: () => void, count: number): void {
    const start = now() - this.spentInDispatch;
    runSelectors();
    const time = now() - this.spentInDispatch - start;
    this.runCount += count;
    this.runTime += time;
    this.earn(time * LEARNING_SHARE);
  }

  allowsProbe(kind: ProbeKind): boolean {
    // A selector whose slices are idle will almost surely be skipped, so its probe may run up a debt.
    const hasTime = kind === 'idle slices' ? this.balance > -MAX_LEARNING_MS : this.balance >= 0;
    const isAffordable = hasTime || this.freeProbes >= 1 || this.isRewarded(kind);
    return isAffordable && this.spentInDispatch < MAX_LEARNING_MS;
  }

  /** Calls `probe` with the time by which it should end, and pays for it. */
  spendOn<Result>(kind: ProbeKind, probe: (deadline: number) => Result): Result {
    const start = now();
    const result = probe(start + MAX_LEARNING_MS - this.spentInDispatch);
    const time = now() - start;
    this.spentInDispatch += time;
    if (this.isRewarded(kind)) {
      this.rewardedProbes--;
    } else if (this.freeProbes >= 1) {
      this.freeProbes--;
      // Skipping earns both free probes and time, and the same saving must not be spent twice.
      if (this.balance > 0) this.balance = Math.max(this.balance - time, 0);
    } else {
      // The debt has a limit, or one long pause of the page would stop learning for a long time.
      this.balance = Math.max(this.balance - time, -MAX_LEARNING_MS);
    }
    return result;
  }

  private isRewarded(kind: ProbeKind): boolean {
    return kind === 'early' && this.rewardedProbes > 0;
  }

  private earn(time: number): void {
    this.balance = Math.min(this.balance + time, MAX_LEARNING_MS);
  }
}
