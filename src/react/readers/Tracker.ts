import type { Hub } from './Hub.js';
import type { Reader } from './Reader.js';
import type { StampedState } from './Selection.js';

/** The `tracking` prop of a Provider. */
export type Tracking = boolean | 'deep';

/**
 * A tracker lets a hub skip the readers whose values cannot have changed. It moves such a reader from
 * the hub's `awake` to its own `skipped`, and sets `isSkipped` on it. The core works without one.
 */
export interface Tracker {
  readonly skipped: ReadonlySet<Reader>;
  /** The hub has a new state. The tracker stops skipping each reader that may be affected. */
  onStateChange(previous: StampedState): void;
  /** The store has notified the hub. The tracker calls `wakeAll`, and may then skip more readers. */
  onDispatch(wakeAll: () => void): void;
  /** A reader that had to wait for a connected ancestor has now been woken. */
  onLateWake(reader: Reader): void;
  /** Whether `next` is the reader's last result built anew, which then need not cause a render. */
  isRebuilt(reader: Reader, next: unknown): boolean;
  stopSkipping(reader: Reader): void;
  /** A reader has unsubscribed. */
  onRemove(): void;
  /** The skipped readers whose values may differ in `state`, which is not the hub's. */
  skippedThatMayDifferIn(state: unknown): Iterable<Reader>;
}

/** An entry point gives this to its Providers. It gets their `tracking` prop as it was given. */
export type CreateTracker = (hub: Hub, tracking: Tracking | undefined) => Tracker | undefined;
