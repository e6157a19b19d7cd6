import { INIT, REPLACE } from '../store/core/actions.js';
import type { StoreLink } from './link.js';
import { changedKeys, hasSlice, slicesOf, withSlices, type Key } from './slices.js';

/** The state that the app's reducers start from, and so which slices have a reducer. */
export class Defaults {
  state: unknown;

  constructor(private readonly link: StoreLink) {
    this.state = link.store.getState();
  }

  /** Asks the reducers again, and returns the slices that have gained one. */
  update(): Key[] {
    const [old, fresh] = [this.state, this.reduce(this.link.preloadedState)];
    // The others stay as they were, as a default may be random.
    const keys = changedKeys(old, fresh).filter(
      (key) => hasSlice(old, key) !== hasSlice(fresh, key),
    );
    if (keys.length > 0) this.state = withSlices(old, slicesOf(fresh, keys));
    return keys.filter((key) => hasSlice(fresh, key));
  }

  /** Those of `keys` that no reducer owns, preloaded or not. */
  findUnowned(keys: Key[]): Key[] {
    const bare = this.reduce(undefined);
    return keys.filter((key) => !hasSlice(bare, key));
  }

  /** `state`, less those of `keys` that the reducer would drop, as `combineReducers` does. */
  withoutStrays(state: unknown, keys: Key[]): unknown {
    const hasStrays = keys.some((key) => hasSlice(state, key) && !hasSlice(this.state, key));
    return hasStrays ? this.link.rehearse(state, { type: REPLACE }) : state;
  }

  private reduce(preloadedState: unknown): unknown {
    try {
      return this.link.rehearse(preloadedState, { type: INIT });
    } catch {
      // A reducer may rely on being given a state.
      return this.state;
    }
  }
}
