import type { Run, Selection, StampedState } from '../react/selection.js';
import {
  FIRST_FREE_PROBES,
  FREE_PROBES_PER_DISPATCH,
  MAX_LEARNING_MS,
  PLAIN_RUN_SHARE,
  PROBES_PER_NEW_SKIP,
  PROBES_PER_WASTED_PROBE,
  SAVINGS_SHARE,
  TIMING_INTERVAL,
} from './limits.js';

const clock = globalThis.performance ?? Date;

/** The time in ms. A coarse clock will do, since its errors cancel out over many runs. */
export const now = (): number => clock.now();

/**
 * The time that one `<Tracking>` may spend on probes. It is earned by plain runs and by skipping, so
 * tracking costs little even where every probe is wasted.
 */
export class Budget {
  /** In ms. It falls below zero when a probe takes more than is left. */
  private balance = 0;
  /** Probes that need no balance, so that small apps and tests learn although they earn little. */
  private freeProbes = FIRST_FREE_PROBES;
  /** The most runs that a dispatch has skipped, less one for each reader that has mounted since. */
  private mostSkips = 0;
  /** These three are for the current dispatch. */
  private runs = 0;
  private skips = 0;
  private spent = 0;
  /** A dispatch starts probing where the last had to stop, or the first readers would starve the rest. */
  private firstTurn = 0;
  private firstRefused = 0;
  /** The mean of the timed runs is taken as the time of any run, made or skipped. */
  private runsUntilTimed = 0;
  private timedRuns = 0;
  private runTime = 0;

  /** Whether the selector that has just run may be probed. */
  allowsProbe(): boolean {
    const position = this.runs + this.skips;
    if (position < this.firstTurn) return false;
    if ((this.freeProbes >= 1 || this.balance >= 0) && this.spent < MAX_LEARNING_MS) return true;
    this.firstRefused ||= position;
    return false;
  }

  /** Takes in what the last dispatch has earned. */
  startDispatch(): void {
    const { runs, skips } = this;
    const earnedRuns = skips * SAVINGS_SHARE + runs * PLAIN_RUN_SHARE;
    const earned = (earnedRuns * this.runTime) / (this.timedRuns || 1);
    this.balance = Math.min(this.balance + earned, MAX_LEARNING_MS);
    this.freeProbes = Math.min(
      this.freeProbes + FREE_PROBES_PER_DISPATCH,
      FIRST_FREE_PROBES + runs + skips,
    );
    this.firstTurn = this.firstRefused;
    this.runs = this.skips = this.spent = this.firstRefused = 0;
  }

  timeRun(run: Run, selection: Selection, stamped: StampedState): unknown {
    this.runs++;
    if (this.runsUntilTimed-- > 0) return run(selection, stamped);
    this.runsUntilTimed = TIMING_INTERVAL - 1;
    const start = now();
    const result = run(selection, stamped);
    this.runTime += now() - start;
    this.timedRuns++;
    return result;
  }

  /** Each skip beyond the record earns free probes, since the other rows of a list are probably alike. */
  noteSkip(): void {
    if (++this.skips <= this.mostSkips) return;
    this.mostSkips++;
    this.freeProbes += PROBES_PER_NEW_SKIP;
  }

  /** A new screen's readers must be able to earn free probes in place of the last one's. */
  noteMount(): void {
    if (this.mostSkips > 0) this.mostSkips--;
  }

  /** A selector had to run again soon after its probe. Other readers are probably alike, so fewer are tried. */
  chargeWastedProbe(): void {
    this.freeProbes = Math.max(this.freeProbes - PROBES_PER_WASTED_PROBE, 0);
  }

  /** Calls `probe` with the time by which it should end, and pays for it. */
  spendOn<Result>(probe: (deadline: number) => Result): Result {
    const start = now();
    const result = probe(start + MAX_LEARNING_MS - this.spent);
    const time = now() - start;
    this.spent += time;
    if (this.freeProbes >= 1) this.freeProbes--;
    // The debt has a limit, or one long pause of the page would stop learning for a long time.
    else this.balance = Math.max(this.balance - time, -MAX_LEARNING_MS);
    return result;
  }
}
