import {
  FREE_PROBES,
  LEARNING_SHARE,
  MAX_LEARNING_MS,
  MAX_WAIT,
  REWARD,
  TIMING_INTERVAL,
} from './limits.js';

const clock = globalThis.performance ?? Date;

/** The time in ms. A coarse clock will do, since its errors cancel out over many dispatches. */
export const now = (): number => clock.now();

/**
 * The time that a Provider may spend on learning. It is earned by plain runs and by skipping, so
 * tracking costs little more than no tracking even where every probe is wasted.
 */
export class Budget {
  /** Whether it allows any probe. Every reader asks on every dispatch, so the answer is kept. */
  isOpen = false;
  /** In ms. It falls below zero when a probe takes more than is left. */
  private balance = 0;
  private spentInDispatch = 0;
  /** Probes that depend on no clock, so that small apps and tests learn at a fixed pace. */
  private freeProbes = FREE_PROBES;
  /** How many more early probes this dispatch may make at no charge. */
  private rewardedProbes = 0;
  private dispatches = 0;
  /** The plain runs that were timed. Their mean is taken as the time of any run, made or skipped. */
  private runCount = 1;
  private runTime = 0;

  /** Calls `wakeAll`, which runs `awakeCount` selectors, and earns from that and from the skipped. */
  track(wakeAll: () => void, awakeCount: number, skippedCount: number): void {
    this.spentInDispatch = 0;
    const earned = ((skippedCount + awakeCount * LEARNING_SHARE) * this.runTime) / this.runCount;
    this.balance = Math.min(this.balance + earned, MAX_LEARNING_MS);
    this.freeProbes = Math.min(this.freeProbes + 1 / MAX_WAIT, FREE_PROBES);
    // If some probes have led to skipping, others probably will, so a long list is learnt within a few
    // dispatches. Only early probes qualify, which limits what a wrong guess can waste.
    this.rewardedProbes = skippedCount * REWARD;
    this.isOpen = this.allowsProbe(true);
    if (awakeCount === 0 || this.dispatches++ % TIMING_INTERVAL > 0) return wakeAll();

    const start = now();
    wakeAll();
    this.runTime += now() - start - this.spentInDispatch;
    this.runCount += awakeCount;
  }

  allowsProbe(isEarly: boolean): boolean {
    const isFree = this.freeProbes >= 1 || (isEarly && this.rewardedProbes > 0);
    return (isFree || this.balance >= 0) && this.spentInDispatch < MAX_LEARNING_MS;
  }

  /** Calls `probe` with the time by which it should end, and pays for it. */
  spendOn<Result>(isEarly: boolean, probe: (deadline: number) => Result): Result {
    const start = now();
    const result = probe(start + MAX_LEARNING_MS - this.spentInDispatch);
    const time = now() - start;
    this.spentInDispatch += time;
    if (isEarly && this.rewardedProbes > 0) this.rewardedProbes--;
    else if (this.freeProbes >= 1) this.freeProbes--;
    // The debt has a limit, or one long pause of the page would stop learning for a long time.
    else this.balance = Math.max(this.balance - time, -MAX_LEARNING_MS);
    this.isOpen = this.allowsProbe(true);
    return result;
  }
}
