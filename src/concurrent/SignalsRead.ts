import { readContext } from './readContext.js';
import type { Mark, Signals } from './signals.js';
import type { Draft } from './Timeline.js';

/** The signals that one render of a follower has read. */
export class SignalsRead {
  mark: Mark | undefined = undefined;
  hasSummons = !readContext;

  /** `summoned` is the value of the summons on React 18, where every render must read it. */
  constructor(
    private readonly signals: Signals,
    private readonly summoned: unknown,
  ) {}

  /** Whether this render is the draft's. */
  isPartOf({ frame, mark }: Draft): boolean {
    this.mark = mark;
    return (mark ? readContext!(mark.signal) : this.summoned) === frame.stamp;
  }

  /** Makes the component part of the next transition's render. */
  joinNextTransition(): void {
    this.hasSummons = true;
    readContext?.(this.signals.summons);
  }
}
