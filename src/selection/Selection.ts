import type { Slices } from '../store/core/combineReducers.js';
import { isPlainObject } from '../store/core/isPlainObject.js';
import { keepsRoot, predatesRun } from './escapes.js';
import { ReadRecorder, stillHold, type Read } from './reads.js';

/** Stands where a selection has no state to compare with. */
export const UNREAD = {};

/** One selector, its cached value, and what that value depends on. */
export abstract class Selection<Value = unknown> {
  value!: Value;
  /** The value depends on these keys. Without them it depends on all of `state`. */
  reads: Read | undefined;
  /** Never set beside `reads`: a tracked selection is not revisited, and would keep it alive. */
  protected state: unknown = UNREAD;
  protected isTrackable = true;

  /** Runs the user's selector. */
  protected abstract select(state: unknown): unknown;
  /** Updates `value` from what `select` returned. */
  protected abstract accept(result: unknown): void;

  /** Whether `result` cannot keep the root state. Saves a second run in the common cases. */
  protected isOld(result: unknown, reads: Read | undefined): boolean {
    return predatesRun(result, this.value, reads);
  }

  isFresh(state: unknown): boolean {
    return this.reads
      ? isPlainObject(state) && stillHold(this.reads, state as Slices)
      : Object.is(this.state, state);
  }

  read(state: unknown, tracking: boolean): Value {
    if (!this.isFresh(state)) {
      // Left stale until the end, so that a selector that throws runs, and throws, again.
      this.invalidate();
      if (tracking && this.isTrackable && isPlainObject(state)) this.track(state as Slices);
      else this.accept(this.select(state));
      if (!this.reads) this.state = state;
    }
    return this.value;
  }

  protected invalidate(): void {
    this.reads = undefined;
    this.state = UNREAD;
  }

  private track(state: Slices): void {
    // A new proxy each time, so that a cache keyed by state cannot hide the reads.
    const recorder = new ReadRecorder();
    let result: unknown;
    try {
      result = this.select(new Proxy(state, recorder));
    } catch {
      // The proxy may be the cause: structuredClone refuses one.
      return this.accept(this.select(state));
    }
    if (!this.isOld(result, recorder.reads)) {
      const tracked = result;
      result = this.select(state);
      if (keepsRoot(tracked, result, state)) recorder.readAll = true;
    }
    this.accept(result);
    if (recorder.readAll) this.isTrackable = false;
    else this.reads = recorder.reads;
  }
}
