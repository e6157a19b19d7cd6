import { isObject } from '../../redux/objects.js';

export type Select = (state: unknown) => unknown;
export type Equal = (previous: unknown, next: unknown) => boolean;

/** A state, and something that stands for it without keeping it alive. */
export interface StampedState {
  state: unknown;
  stamp: unknown;
}

/** The result, and the stamp, of a selection that has yet to run. */
export const NOTHING = {};

/** One selector and its latest result. */
export class Selection<Value = unknown> {
  /** The stamp of the state that the result is known to be right for. */
  seen: unknown = NOTHING;

  constructor(
    readonly selector?: Select,
    readonly equal?: Equal,
    public result: unknown = NOTHING,
  ) {}

  get readsState(): boolean {
    return true;
  }

  get isTrackable(): boolean {
    return true;
  }

  /** Tells the extras whether it is a hook's, rather than a connected component's. */
  get isHook(): boolean {
    return true;
  }

  uses(selector: Select, equal: Equal | undefined): boolean {
    return this.selector === selector && this.equal === equal;
  }

  /** Names the selector in a warning. */
  describe(): string {
    return `useSelector: ${this.selector!.name || String(this.selector).slice(0, 80)}`;
  }

  valueAt({ state, stamp }: StampedState): Value {
    if (this.seen !== stamp) {
      const next = this.run(state);
      this.accept(next, this.matches(next), stamp);
    }
    return this.value();
  }

  /** What the component gets. */
  value(): Value {
    return this.result as Value;
  }

  /** Calls the selector, and does nothing else. */
  select(state: unknown): unknown {
    const { selector } = this;
    return selector!(state);
  }

  /** Calls the selector for a result that may be shown. Subclasses add development checks. */
  run(state: unknown): unknown {
    return this.select(state);
  }

  areEqual(previous: unknown, next: unknown): boolean {
    return this.equal ? this.equal(previous, next) : Object.is(previous, next);
  }

  /** Whether the result can stand for `next`. */
  matches(next: unknown): boolean {
    return this.result !== NOTHING && this.areEqual(this.result, next);
  }

  /** A quick test, for the extras, of whether `next` could be the result built anew. */
  mayBeRebuilt(next: unknown): boolean {
    return isObject(next) && isObject(this.result);
  }

  /** Whether the selector built `next`. What it takes from the state or a cache is the same twice. */
  buildsAnew(next: unknown, state: unknown): boolean {
    return !this.areEqual(next, this.select(state));
  }

  accept(next: unknown, isUnchanged: boolean, stamp: unknown): void {
    if (!isUnchanged) this.result = next;
    this.seen = stamp;
  }
}

/** A render may be discarded, so it changes a clone and leaves the committed selection alone. */
export function cloneSelection<Kind extends Selection>(selection: Kind): Kind {
  return Object.assign(new (selection.constructor as new () => Kind)(), selection);
}
