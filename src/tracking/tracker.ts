import type { Reader } from '../react/hooks/useSelector.js';
import type { Hub } from '../react/hub.js';
import type { StampedState } from '../react/selection.js';
import { createAudit, type Audit } from './audit.js';
import { Budget } from './Budget.js';
import { Containers } from './Containers.js';
import { MIN_WAIT } from './limits.js';

/** How one reader's probes have gone. An inline selector is new on each render, and this outlasts it. */
export interface History {
  /** How many needless runs earn the next probe. A probe costs many plain runs, so each doubles this. */
  backoff: number;
  /** The tracker's version at the last probe. */
  probedAt: number;
  wasOutOfTime: boolean;
  /** Whether the selector has caught the error that ends a trial. Later probes never throw it. */
  hasCaught: boolean;
}

/** What all the selectors below one `<Tracking>` have in common. */
export interface Tracker {
  readonly hub: Hub;
  readonly containers: Containers;
  readonly budget: Budget;
  /** Only development has this. */
  readonly audit: Audit | undefined;
  /** The store's state as of the last `follow`, and how many states there have been. */
  current: StampedState;
  version: number;
  follow(): void;
  historyOf(reader: Reader): History;
}

export function createTracker(hub: Hub, trustsReducers: boolean): Tracker {
  const histories = new WeakMap<Reader, History>();
  const tracker: Tracker = {
    hub,
    containers: new Containers(trustsReducers),
    budget: new Budget(),
    audit: process.env.NODE_ENV !== 'production' ? createAudit() : undefined,
    current: hub.readState(),
    version: 1,
    follow() {
      const before = tracker.current;
      const after = (tracker.current = hub.readState());
      if (after.stamp === before.stamp) return;
      tracker.budget.startDispatch();
      tracker.audit?.startDispatch();
      try {
        tracker.containers.noteState(before.state, after.state, ++tracker.version);
      } catch {
        // A getter in the state has thrown. The new root then stays unknown, so every selector runs.
      }
    },
    historyOf(reader) {
      if (!histories.has(reader)) {
        histories.set(reader, {
          backoff: MIN_WAIT,
          probedAt: 0,
          wasOutOfTime: false,
          hasCaught: false,
        });
      }
      return histories.get(reader)!;
    },
  };
  return tracker;
}
