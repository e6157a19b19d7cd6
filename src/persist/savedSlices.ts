import { REPLACE } from '../store/core/actions.js';
import { describe } from '../store/core/errors.js';
import { isPlainObject } from '../store/core/objects.js';
import type { Slices } from '../store/core/slices.js';
import type { OpaqueReducer, UnknownAction } from '../store/core/types.js';
import { REMOVE_SLICE, RESET } from '../store/internals.js';

/** Decides what of a state is saved, and keeps the saved slices that have no reducer for now. */
export class SavedSlices {
  private parked: Slices = {};

  constructor(private readonly pick: readonly string[] | undefined) {}

  private picked(state: object, keep: (key: string) => boolean = () => true): Slices {
    return Object.fromEntries(
      Object.entries(state).filter(
        // Assigning `__proto__`, as a reducer might, would swap an object's prototype.
        ([key]) => key !== '__proto__' && (this.pick?.includes(key) ?? true) && keep(key),
      ),
    );
  }

  private park(before: object, after: object): void {
    Object.assign(
      this.parked,
      this.picked(before, (key) => !(key in after)),
    );
  }

  /** What to save of `state`. */
  snapshot(state: unknown): unknown {
    return isPlainObject(state) ? this.picked({ ...this.parked, ...state }) : state;
  }

  /** Lays `saved` over `defaults`. */
  restore(reducer: OpaqueReducer, defaults: unknown, saved: unknown): unknown {
    if (!isPlainObject(defaults)) return saved;
    if (!isPlainObject(saved)) throw new Error(`expected an object, but got ${describe(saved)}`);
    const merged = { ...defaults, ...this.picked(saved) };
    if (Object.keys(merged).length === Object.keys(defaults).length) return merged;
    // `combineReducers` drops the keys it does not know, and does so quietly on this action.
    const state = reducer(merged, { type: REPLACE });
    this.park(merged, state as object);
    return state;
  }

  /** Runs `reducer`, parking the slices that lose theirs and waking those that gain one. */
  reduce(reducer: OpaqueReducer, previous: unknown, action: UnknownAction): unknown {
    const state = reducer(previous, action);
    if (!isPlainObject(previous) || !isPlainObject(state)) return state;
    if (action.type === RESET) {
      if ((action.keys as string[]).length === 0) this.parked = {};
      return state;
    }
    if (action.type === REMOVE_SLICE || action.type.startsWith('@@redux/REPLACE')) {
      this.park(previous, state);
    }
    const woken = this.picked(this.parked, (key) => key in state && !(key in previous));
    return Object.keys(woken).length > 0 ? reducer({ ...previous, ...woken }, action) : state;
  }

  /** Forgets the parked slices that `state` has taken over, or all of them. */
  unpark(state?: unknown): void {
    for (const key in this.parked) {
      if (!isPlainObject(state) || key in state) delete this.parked[key];
    }
  }
}
