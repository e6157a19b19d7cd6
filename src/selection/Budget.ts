import { FREE_PROBES, LEARNING_SHARE, MAX_LEARNING_MS } from './limits.js';

const clock = globalThis.performance ?? Date;

/** The time in ms. A coarse clock will do, since its errors cancel out over many dispatches. */
export const now = (): number => clock.now();

/**
 * The time that a Provider may spend on learning. It is earned by plain runs and by skipping, so
 * tracking costs little more than no tracking even where every probe is wasted.
 */
export class Budget {
  /** In ms. It falls below zero through free probes, and when a probe takes more than is left. */
  private balance = 0;
  private spentInDispatch = 0;
  /** Probes that depend on no clock, so that small apps and tests learn at a fixed pace. */
  private freeProbes = FREE_PROBES;
  /** The plain runs so far, whose mean time is taken as what each skipped run saves. */
  private runCount = 1;
  private runTime = 0;

  /** Learning may spend what skipping saves, so it speeds up as it succeeds. */
  startDispatch(skippedCount: number): void {
    this.spentInDispatch = 0;
    // Free probes come back slowly, and faster once they have led to skipping.
    const regained = LEARNING_SHARE + skippedCount / FREE_PROBES;
    this.freeProbes = Math.min(this.freeProbes + regained, FREE_PROBES);
    this.earn((skippedCount * this.runTime) / this.runCount);
  }

  /** Calls `runSelectors`, which makes about `count` plain runs, and earns from their time. */
  earnFrom(runSelectors: () => void, count: number): void {
    const start = now() - this.spentInDispatch;
    runSelectors();
    const time = now() - this.spentInDispatch - start;
    this.runCount += count;
    this.runTime += time;
    this.earn(time * LEARNING_SHARE);
  }

  /** A probe that `isSureToPay` needs only room in this dispatch. */
  allowsProbe(isSureToPay = false): boolean {
    const isPaidFor = isSureToPay || this.balance > 0 || this.freeProbes >= 1;
    return isPaidFor && this.spentInDispatch < MAX_LEARNING_MS;
  }

  /** Calls `probe` with the time by which it should end, and pays for it. */
  spendOn<Result>(probe: (deadline: number) => Result): Result {
    const start = now();
    const result = probe(start + MAX_LEARNING_MS - this.spentInDispatch);
    const time = now() - start;
    this.spentInDispatch += time;
    if (this.balance <= 0 && this.freeProbes >= 1) this.freeProbes--;
    // The debt has a limit, or one long pause of the page would stop learning for a long time.
    this.balance = Math.max(this.balance - time, -MAX_LEARNING_MS);
    return result;
  }

  private earn(time: number): void {
    this.balance = Math.min(this.balance + time, MAX_LEARNING_MS);
  }
}
