import { isPlainObject } from '../store/core/objects.js';
import type { Slices } from '../store/core/slices.js';
import { MAX_RESULT_DEPTH } from './limits.js';
import { ReadRecorder, type Read } from './reads.js';

export type Selector = (state: unknown) => unknown;
export type Equal = (previous: unknown, next: unknown) => boolean;

/** Stands for a state or a value that a selection has yet to see. */
export const NOTHING = {};

/** One selector's cached result, and what that depends on. */
export class Selection<Value = unknown> {
  /** The result depends on these keys. Without them it depends on the whole state. */
  reads: Read | undefined = undefined;
  /** The state of the last run, or the hub's stamp for it. */
  protected seen: unknown = NOTHING;
  protected isTrackable = true;
  /** How many outer levels of the result are expected to be new on every run. */
  protected wrapperDepth = 0;

  constructor(
    readonly selector?: Selector,
    readonly equal?: Equal,
    protected result: unknown = NOTHING,
  ) {}

  isFresh(state: unknown, stamp?: symbol): boolean {
    if ((stamp && this.seen === stamp) || Object.is(this.seen, state)) return true;
    if (!this.reads || !isPlainObject(state)) return false;
    for (let read: Read | undefined = this.reads; read; read = read.earlier) {
      if (!Object.is((state as Slices)[read.sliceKey], read.sliceValue)) return false;
    }
    return true;
  }

  valueFor(state: unknown, tracking?: boolean, stamp?: symbol): Value {
    if (!this.isFresh(state, stamp)) {
      // Left stale until the end, so that a selector that throws runs, and throws, again.
      this.invalidate();
      if (tracking && this.isTrackable && isPlainObject(state)) this.track(state as Slices);
      else this.accept(this.select(state));
      // A tracked selection is not revisited, so it would keep a superseded state alive.
      this.seen = stamp ?? (this.reads ? NOTHING : state);
    }
    return this.result as Value;
  }

  protected select(state: unknown): unknown {
    const { selector } = this;
    return selector!(state);
  }

  protected accept(result: unknown): void {
    if (this.result === NOTHING || !this.equal?.(this.result, result)) this.result = result;
  }

  protected invalidate(): void {
    this.reads = undefined;
    this.seen = NOTHING;
  }

  private track(state: Slices): void {
    // A new proxy each time, so that a cache keyed by state cannot hide the reads.
    const recorder = new ReadRecorder(state);
    let tracked: unknown;
    try {
      tracked = this.select(recorder.proxy);
    } catch {
      // The proxy may be the cause: structuredClone refuses one.
      return this.accept(this.select(state));
    }
    // A result that keeps the root can read any slice later on. When in doubt, run again on the
    // real state: what the two results share is older than both, so only the rest needs a look.
    const isInDoubt = recorder.mayEscape(tracked, this.result, this.wrapperDepth);
    const result = isInDoubt ? this.select(state) : tracked;
    this.isTrackable = !recorder.mayEscape(tracked, result, MAX_RESULT_DEPTH) && !recorder.readAll;
    this.accept(result);
    if (this.isTrackable) this.reads = recorder.reads;
  }
}

/** A render may be discarded, so it changes a copy and leaves the committed selection alone. */
export function copyOf<Kind extends Selection>(selection: Kind): Kind {
  return Object.assign(new (selection.constructor as new () => Kind)(), selection);
}
