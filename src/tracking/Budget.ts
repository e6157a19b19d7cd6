import {
  FIRST_FREE_PROBES,
  FREE_PROBES_PER_DISPATCH,
  MAX_LEARNING_MS,
  PLAIN_RUN_SHARE,
  PROBES_PER_NEW_SKIP,
  PROBES_PER_VOID_SKIP,
  SAVINGS_SHARE,
  TIMING_INTERVAL,
} from './limits.js';

const clock = globalThis.performance ?? Date;

/** The time in ms. A coarse clock will do, since its errors cancel out over many dispatches. */
export const now = (): number => clock.now();

/**
 * The time that a Provider may spend on learning. It is earned by plain runs, by skipping and by
 * needless renders, so tracking costs little even where every probe is wasted.
 */
export class Budget {
  /** In ms. It falls below zero when a probe takes more than is left. */
  private balance = 0;
  private spentInDispatch = 0;
  /** Probes that need no balance, so that small apps and tests learn although they earn little. */
  private freeProbes = FIRST_FREE_PROBES;
  /** The most readers that a dispatch has skipped, less those that have unmounted since. */
  private mostSkipped = 0;
  private dispatches = 0;
  /** The plain runs that were timed. Their mean is taken as the time of any run, made or skipped. */
  private runCount = 1;
  private runTime = 0;

  get allowsProbe(): boolean {
    return (this.freeProbes >= 1 || this.balance >= 0) && this.spentInDispatch < MAX_LEARNING_MS;
  }

  /** Calls `wakeAll`, which runs `awakeCount` selectors, and earns from that and from the skipped. */
  track(wakeAll: () => void, awakeCount: number, skippedCount: number): void {
    this.spentInDispatch = 0;
    const earnedRuns = skippedCount * SAVINGS_SHARE + awakeCount * PLAIN_RUN_SHARE;
    this.earn((earnedRuns * this.runTime) / this.runCount);
    this.earnFreeProbes(skippedCount, skippedCount + awakeCount);
    if (awakeCount === 0 || this.dispatches++ % TIMING_INTERVAL > 0) return wakeAll();

    const start = now();
    wakeAll();
    this.runTime += now() - start - this.spentInDispatch;
    this.runCount += awakeCount;
  }

  earn(time: number): void {
    this.balance = Math.min(this.balance + time, MAX_LEARNING_MS);
  }

  /** A reader has unmounted. The next screen's readers must be able to earn free probes in its place. */
  forgetReader(skippedCount: number): void {
    if (this.mostSkipped > skippedCount) this.mostSkipped--;
  }

  /** What a probe learnt was void at once. Other readers are probably alike, so fewer are tried. */
  chargeVoidSkip(): void {
    this.freeProbes = Math.max(this.freeProbes - PROBES_PER_VOID_SKIP, 0);
  }

  /** Calls `probe` with the time by which it should end, and pays for it. */
  spendOn<Result>(probe: (deadline: number) => Result): Result {
    const start = now();
    try {
      return probe(start + MAX_LEARNING_MS - this.spentInDispatch);
    } finally {
      const time = now() - start;
      this.spentInDispatch += time;
      if (this.freeProbes >= 1) this.freeProbes--;
      // The debt has a limit, or one long pause of the page would stop learning for a long time.
      else this.balance = Math.max(this.balance - time, -MAX_LEARNING_MS);
    }
  }

  /** If more probes than ever have led to skipping, others probably will, as in a long list. */
  private earnFreeProbes(skippedCount: number, readerCount: number): void {
    const gain = Math.max(skippedCount - this.mostSkipped, 0);
    this.mostSkipped += gain;
    const earned = FREE_PROBES_PER_DISPATCH + gain * PROBES_PER_NEW_SKIP;
    this.freeProbes = Math.min(this.freeProbes + earned, FIRST_FREE_PROBES + readerCount);
  }
}
