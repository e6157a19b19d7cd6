import { INIT } from '../../redux/actions.js';
import { withoutPreloaded } from '../../store/members/reset.js';
import { changedSlices, hasSlice, slicesOf, toSlices, withSlices, type Key } from '../slices.js';
import type { StoreAccess } from './storeAccess.js';

/** The states that the app's reducers start from, and so which slices have a reducer. */
export class Defaults {
  /** What the reducers make of the preloaded state. Saved slices are merged into this. */
  state: unknown;
  /** What the reducers make of no state at all. */
  withoutPreload: unknown;
  private preloadedState: unknown;

  constructor(private readonly access: StoreAccess) {
    this.preloadedState = access.preloadedState;
    this.state = access.store.getState();
    this.withoutPreload = this.preloadedState === undefined ? this.state : this.reduce(undefined);
  }

  /** The slices that have a reducer, as of the last `update`. */
  get keys(): Key[] {
    return [...toSlices(this.withoutPreload).keys()];
  }

  /** Asks the reducers again, in case slices have come or gone. */
  update(): void {
    const bare = this.reduce(undefined);
    // The other slices stay as they were, since a default may be random.
    const keys = changedSlices(this.withoutPreload, bare).filter(
      (key) => hasSlice(this.withoutPreload, key) !== hasSlice(bare, key),
    );
    if (keys.length === 0) return;
    this.withoutPreload = withSlices(this.withoutPreload, slicesOf(bare, keys));
    this.state = withSlices(this.state, slicesOf(this.reduce(this.preloadedState), keys));
  }

  /**
   * For a logout, of the named slices or with none of all. The preloaded state may hold the user, and
   * so may a default made from a cookie.
   */
  startAfresh(keys: string[] = []): void {
    const bare = this.reduce(undefined);
    const renew = (state: unknown): unknown =>
      keys.length > 0 ? withSlices(state, slicesOf(bare, keys)) : bare;
    this.preloadedState = withoutPreloaded(this.preloadedState, bare, keys);
    this.state = renew(this.state);
    this.withoutPreload = renew(this.withoutPreload);
  }

  private reduce(state: unknown): unknown {
    try {
      return this.access.rehearse(state, { type: INIT });
    } catch {
      // A reducer may rely on being given a state.
      return this.state;
    }
  }
}
