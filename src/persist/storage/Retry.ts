import { report } from '../failures.js';
import type { PersistOptions } from '../persistOptions.js';
import type { Task } from './task.js';

/** The waits between the attempts of one run of failures. */
const DELAYS_MS = [250, 500, 1000, 2000];
/** An `onError` that clears the storage starts a new run, so reports need a limit of their own. */
const MAX_REPORTS_BETWEEN_WRITES = 3;

/**
 * Follows a run of failures: it reports the first, and tries again a few times. After that, an
 * attempt takes a change, a `flush()`, another store's notice or a closing page.
 */
export class Retry {
  private isFailing = false;
  private delays = [...DELAYS_MS];
  /** How often each problem has been reported since the last write that worked. */
  private readonly reports = new Map<string, number>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly options: PersistOptions,
    private readonly tryAgain: () => void,
  ) {}

  /** Runs `task`, and returns whether it succeeded. */
  *attempt(problem: string, task: Task): Task<boolean> {
    try {
      yield* task;
      return true;
    } catch (error) {
      this.planRetry();
      this.reportOnce(problem, error);
      return false;
    }
  }

  reportOnce(problem: string, error: unknown): void {
    if (this.isFailing) return;
    this.isFailing = true;
    const count = (this.reports.get(problem) ?? 0) + 1;
    this.reports.set(problem, count);
    if (count <= MAX_REPORTS_BETWEEN_WRITES) report(this.options, problem, error);
  }

  onSaved(): void {
    this.reports.clear();
  }

  endRun(): void {
    this.isFailing = false;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.delays = [...DELAYS_MS];
  }

  private planRetry(): void {
    if (this.timer !== undefined || this.delays.length === 0) return;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.tryAgain();
    }, this.delays.shift());
    // In Node, the timer would keep a server or a test process alive.
    this.timer.unref?.();
  }
}
