// How tracking follows a dispatch:
//
// 1. It walks its index (readIndex.ts) wherever the state's identity has changed. Each skipped
//    reader whose reads have changed leaves the index.
// 2. The hub wakes every reader that is not in the index.
// 3. While its budget lasts, the tracker probes the readers that keep waking for nothing (Learner.ts).
//    A probe finds out what the selector reads (probe.ts). The reader then enters the index, and is
//    skipped until one of those values changes. A selector that builds an object is probed in step 2
//    instead, before that object can cause a render.
import type { Hub } from '../react/readers/Hub.js';
import type { Reader } from '../react/readers/Reader.js';
import type { StampedState } from '../react/readers/Selection.js';
import type { CreateTracker, Tracker } from '../react/readers/Tracker.js';
import { isPlainObject } from '../redux/objects.js';
import { auditSome } from './audit.js';
import { Budget } from './Budget.js';
import { Containers } from './Containers.js';
import { Learner } from './Learner.js';
import { MIN_WAIT } from './limits.js';
import { Place } from './readIndex.js';
import { entryOrMissing, type Reads } from './reads.js';

/** `true` looks below a top-level key only through frozen objects, and `'deep'` through any. */
export const createTracker: CreateTracker = (hub, tracking) =>
  tracking ? new ReadTracker(hub, tracking === 'deep') : undefined;

/** Tracks unless the `tracking` prop says otherwise. */
export const createTrackerByDefault: CreateTracker = (hub, tracking = true) =>
  createTracker(hub, tracking);

/** Skips each reader until something that its selector has read changes. */
class ReadTracker implements Tracker {
  readonly skipped = new Set<Reader>();
  readonly containers: Containers;
  readonly budget = new Budget();
  /** The state before the hub's. It is let go of once the readers have been woken. */
  previous: StampedState | undefined = undefined;
  private readonly index = new Place<Reader>(undefined);
  /** Most readers are never probed, or not soon, so a learner is made only when it is needed. */
  private readonly learners = new WeakMap<Reader, Learner>();

  constructor(
    readonly hub: Hub,
    trustsReducers: boolean,
  ) {
    this.containers = new Containers(trustsReducers);
  }

  onStateChange(previous: StampedState): void {
    if (this.hub.isListening) this.previous = previous;
    for (const reader of this.findAffected(previous.state)) this.stopSkipping(reader);
    this.index.value = this.hub.state;
  }

  onDispatch(wakeAll: () => void): void {
    this.budget.track(wakeAll, this.hub.awake.size, this.skipped.size);
    this.probeIdleReaders();
    this.previous = undefined;
    if (process.env.NODE_ENV !== 'production') auditSome(this.skipped);
  }

  /** The loop of probes has passed over this reader, which had yet to run. */
  onLateWake(reader: Reader): void {
    this.probeIfIdle(reader);
  }

  /** A reader whose result is rebuilt enters the index. */
  isRebuilt(reader: Reader, next: unknown): boolean {
    const selection = reader.selection!;
    try {
      return (
        selection.mayBeRebuilt(next) &&
        this.skip(reader, this.learnerOf(reader).probeIfRebuilt(next))
      );
    } catch {
      // Redux would not have made these reads and runs, so their errors must not count.
      return false;
    }
  }

  stopSkipping(reader: Reader): void {
    if (!this.skipped.delete(reader)) return;
    const learner = this.learnerOf(reader);
    for (const place of learner.places!) place.remove(reader);
    learner.onSkippingEnded();
    reader.isSkipped = false;
    this.hub.awake.add(reader);
  }

  onRemove(): void {
    this.budget.forgetReader(this.skipped.size);
  }

  /** A skipped reader is right for the hub's state, and so for any that has the same slices. */
  skippedThatMayDifferIn(state: unknown): Iterable<Reader> {
    const { index } = this;
    if (!isPlainObject(state) || !isPlainObject(index.value)) return this.skipped;
    const affected: Reader[] = [];
    index.below?.forEach((place, key) => {
      if (!Object.is(entryOrMissing(state, key), place.value)) place.collect(affected);
    });
    return affected;
  }

  /** Moves the index on to the hub's state, and lists the readers whose reads have changed. */
  private findAffected(before: unknown): Reader[] {
    const { containers, hub, skipped } = this;
    try {
      containers.noteState(before, hub.state, hub.version);
      if (skipped.size === 0 || !containers.areComparable(before, hub.state)) return [...skipped];
      const affected: Reader[] = [];
      this.index.update(hub.state, containers, affected);
      return affected;
    } catch {
      // A getter in the state has thrown. Redux would not have called it, so every selector runs.
      return [...skipped];
    }
  }

  /** Probing has a loop of its own, since doing it as a reader wakes would slow every plain run. */
  private probeIdleReaders(): void {
    const { budget, hub } = this;
    for (const reader of hub.awake) {
      if (!budget.allowsProbe) break;
      this.probeIfIdle(reader);
      // The reader that used up the budget goes last, or one that always fails would starve the rest.
      if (!budget.allowsProbe && hub.awake.delete(reader)) hub.awake.add(reader);
    }
  }

  private probeIfIdle(reader: Reader): void {
    if (reader.idleRuns < MIN_WAIT || reader.isSkipped || !this.budget.allowsProbe) return;
    const selection = reader.selection!;
    if (selection.seen !== this.hub.stamp) return;
    const learner = this.learnerOf(reader);
    try {
      // A reader with a pending render must stay out of the index. That render may suspend, and a
      // later dispatch may have to retry it.
      if (learner.isDue && Object.is(selection.value(), reader.shown)) {
        this.skip(reader, learner.probeIdle());
      }
    } catch {
      // Redux would not have made this run, so its error must not reach the caller of `dispatch`.
    }
  }

  /** Returns whether there are `reads`. A reader that has stopped listening stays out of the index. */
  private skip(reader: Reader, reads: Reads[] | undefined): boolean {
    if (!reads || !reader.isListening) return !!reads;
    const places: Place<Reader>[] = [];
    for (const read of reads) this.index.add(reader, read, places);
    // The copy is smaller, since an array that has grown keeps room for more.
    this.learnerOf(reader).places = places.slice();
    reader.isSkipped = true;
    this.hub.awake.delete(reader);
    this.skipped.add(reader);
    return true;
  }

  private learnerOf(reader: Reader): Learner {
    let learner = this.learners.get(reader);
    if (!learner) this.learners.set(reader, (learner = new Learner(this, reader)));
    return learner;
  }
}
