import { report } from '../failures.js';
import type { PersistOptions } from '../options.js';
import type { Task } from './task.js';

/** The waits between the attempts of one run of failures. */
const DELAYS_MS = [250, 500, 1000, 2000];

/**
 * Follows a run of failures: it reports the first, and tries again a few times. After that, an
 * attempt takes a change, a `flush()`, another store's notice or a closing page.
 */
export class Retry {
  private isFailing = false;
  private delays = [...DELAYS_MS];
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
    report(this.options, problem, error);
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
