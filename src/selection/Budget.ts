import { FREE_PROBES, LEARNING_SHARE, MAX_LEARNING_MS, MAX_WAIT } from './limits.js';

/** The most free probes that one newly skipped reader earns. More would risk more wasted probes. */
const MAX_REWARD = 4;

const clock = globalThis.performance ?? Date;

/** The time in ms. A coarse clock will do, since its errors cancel out over many dispatches. */
export const now = (): number => clock.now();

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
  /** What a newly skipped reader earns at present. */
  private reward = MAX_REWARD;
  private lastSkippedCount = 0;
  /** The plain runs so far, whose mean time is taken as what each skipped run saves. */
  private runCount = 1;
  private runTime = 0;

  /** Starts a dispatch, and earns both time and free probes for the readers that it skips. */
  startDispatch(skippedCount: number): void {
    this.spentInDispatch = 0;
    this.earn((skippedCount * this.runTime) / this.runCount);
    this.earnFreeProbes(skippedCount);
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

  /** A probe that `isSureToHelp` needs only room in this dispatch. */
  allowsProbe(isSureToHelp = false): boolean {
    const isAffordable = isSureToHelp || this.balance >= 0 || this.freeProbes >= 1;
    return isAffordable && this.spentInDispatch < MAX_LEARNING_MS;
  }

  /** Calls `probe` with the time by which it should end, and pays with time or a free probe. */
  spendOn<Result>(probe: (deadline: number) => Result): Result {
    const start = now();
    const result = probe(start + MAX_LEARNING_MS - this.spentInDispatch);
    const time = now() - start;
    this.spentInDispatch += time;
    // The debt has a limit, or one long pause of the page would stop learning for a long time.
    if (this.balance >= 0) this.balance = Math.max(this.balance - time, -MAX_LEARNING_MS);
    else if (this.freeProbes >= 1) this.freeProbes--;
    return result;
  }

  /**
   * If the last probes have led to skipping, the next ones probably will. Each success therefore
   * earns several probes, and a long list is learnt within a few dispatches.
   */
  private earnFreeProbes(skippedCount: number): void {
    // Whatever has undone most of the learning, such as an action that changes every row, may well
    // happen again.
    if (skippedCount < this.lastSkippedCount / 2) this.reward /= 2;
    else this.reward = Math.min(this.reward + 1 / MAX_WAIT, MAX_REWARD);

    // One free probe comes back in the time of the longest wait, and one more for each skipped reader.
    this.freeProbes = Math.min(this.freeProbes + (1 + skippedCount) / MAX_WAIT, FREE_PROBES);
    // A reward exceeds that limit for this dispatch only, so an old success pays for no later failures.
    this.freeProbes += Math.max(skippedCount - this.lastSkippedCount, 0) * this.reward;
    this.lastSkippedCount = skippedCount;
  }

  private earn(time: number): void {
    this.balance = Math.min(this.balance + time, MAX_LEARNING_MS);
  }
}
