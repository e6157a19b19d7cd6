import type { StampedState } from '../react/selection.js';
import { replayChange, type StoreChange } from '../shared/storeChanges.js';

/** Stands for one dispatch in React's update queues, without keeping its states alive. */
export interface QueuedUpdate {
  /** Whether the Provider has committed a render that includes the dispatch. */
  isCommitted: boolean;
}

/** What ConcurrentProvider keeps in React state: a state of the store, and how it came about. */
export interface ProviderState extends StampedState {
  /** Tells this store's states from those of an earlier `store` prop. */
  owner: object;
  /** The update that made this state, and the state that it was applied to. */
  update?: QueuedUpdate;
  previous?: ProviderState | undefined;
}

export type Updater = (previous: ProviderState) => ProviderState;

/**
 * Makes the function that React calls to apply one dispatch. It usually returns the store's own
 * result. When React skips a pending transition to get to this dispatch, the function is given an
 * older state, and runs the reducer again on that.
 */
export function createUpdater(
  owner: object,
  change: StoreChange,
  stamp: unknown,
  update: QueuedUpdate,
): Updater {
  // React calls the updater in each render until the transition commits, and must get the same state.
  let replays: Map<unknown, StampedState> | undefined;

  function applyTo(base: StampedState): StampedState {
    if (Object.is(base.state, change.from)) return { state: change.to, stamp };
    let replay = replays?.get(base.stamp);
    if (!replay) {
      // If the actions cannot be replayed, the screen jumps to the store's state.
      const replayed = replayChange(base.state, change);
      const state = replayed === undefined ? change.to : replayed;
      if (Object.is(state, change.to)) replay = { state, stamp };
      else replay = { state, stamp: Object.is(state, base.state) ? base.stamp : Symbol() };
      (replays ??= new Map()).set(base.stamp, replay);
    }
    return replay;
  }

  return (previous) =>
    previous.owner === owner ? { owner, ...applyTo(previous), update, previous } : previous;
}

/** The updates that `state` includes and the screen does not. */
export function uncommittedUpdatesOf(state: ProviderState): Set<QueuedUpdate> {
  const updates = new Set<QueuedUpdate>();
  for (let current: ProviderState | undefined = state; current; current = current.previous) {
    if (current.update && !current.update.isCommitted) updates.add(current.update);
  }
  return updates;
}
