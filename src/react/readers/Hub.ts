// How a dispatch reaches a component:
//
// 1. The hub hears the store, and walks its index (readIndex.ts) wherever the state's identity has
//    changed. Each skipped reader whose reads have changed leaves the index.
// 2. The hub wakes every reader that is not in the index. Each waits for its connected ancestors
//    (ParentSubscriber.ts), runs its selector on the real state (Reader.ts), and asks React for a render
//    if the value is new.
// 3. While its budget lasts, the hub probes the readers that keep waking for nothing (Learner.ts). A
//    probe finds out what the selector reads (probe.ts). The reader then enters the index, and is
//    skipped until one of those values changes. A selector that builds an object is probed in step 2
//    instead, before that object can cause a render.
import type { Store, Unsubscribe } from '../../redux/reduxTypes.js';
import { auditSome, type Auditable } from '../../tracking/audit.js';
import { Budget } from '../../tracking/Budget.js';
import { Containers } from '../../tracking/Containers.js';
import { Place } from '../../tracking/readIndex.js';
import type { Reads } from '../../tracking/reads.js';
import { NOTHING, type Snapshot } from './Selection.js';

/** `true` looks below a top-level key only through frozen objects, and `'deep'` through any. */
export type Tracking = boolean | 'deep';

export interface Listener {
  wake(): void;
  learn?(): void;
}

/** A listener that can wait in the index. */
export interface Skippable extends Listener, Auditable {
  /** Leaves the index, by way of `Hub.unskip`. */
  stopSkipping(): void;
}

/** The inspector follows a hub through this. */
export interface HubObserver {
  /** The readers are about to be woken. */
  onDispatch(): void;
  onRun(reader: Listener, lastResult: unknown, asksForRender: boolean): void;
}

/** The one store listener of a Provider. */
export class Hub implements Snapshot {
  /** The state as of the last `refresh`. */
  state: unknown = NOTHING;
  /**
   * Stands for that state. Selections keep this in place of the state, which keeps no old state
   * alive and is far cheaper for the garbage collector.
   */
  stamp: unknown = undefined;
  /** The state before that one. It is let go of once the readers have been woken. */
  previous: Snapshot | undefined = undefined;
  /** Counts the changes of state. */
  version = 0;
  readonly containers: Containers;
  readonly budget = new Budget();
  /** The listeners that hear every dispatch. */
  readonly awake = new Set<Listener>();
  /** The readers that wait in the index instead. */
  readonly skipped = new Set<Skippable>();
  readonly index = new Place<Skippable>(undefined);
  /** None while no inspector is open. */
  observers: HubObserver[] | undefined = undefined;
  private unsubscribe: Unsubscribe | undefined;
  private holdCount = 0;

  constructor(
    readonly store: Pick<Store<unknown>, 'getState' | 'subscribe'>,
    readonly tracking: Tracking,
  ) {
    this.containers = new Containers(tracking === 'deep');
  }

  readonly notify = (): void => {
    this.refresh();
    this.observers?.forEach((observer) => observer.onDispatch());
    const { awake, skipped, budget } = this;
    if (this.tracking) {
      budget.track(this.wakeAll, awake.size, skipped.size);
      this.probeIdleReaders();
    } else {
      this.wakeAll();
    }
    this.previous = undefined;
    if (process.env.NODE_ENV !== 'production') auditSome(skipped);
  };

  private readonly wakeAll = (): void => {
    for (const listener of this.awake) listener.wake();
  };

  /** Probing has a loop of its own, since doing it in `wake` would slow every plain run. */
  private probeIdleReaders(): void {
    const { awake, budget } = this;
    for (const listener of awake) {
      if (!budget.allowsProbe) break;
      listener.learn?.();
      // The reader that used up the budget goes last, or one that always fails would starve the rest.
      if (!budget.allowsProbe && awake.delete(listener)) awake.add(listener);
    }
  }

  /** Catches up with the store. A render may need that before the store announces a change. */
  refresh(): void {
    const before = this.state;
    const state = this.store.getState();
    if (Object.is(before, state)) return;
    if (this.holdCount > 0) this.previous = { state: before, stamp: this.stamp };
    this.state = state;
    this.stamp = Symbol();
    this.version++;
    if (this.tracking && before !== NOTHING) this.updateIndex(before, state);
  }

  /** A state that the store does not hold is its own stamp. */
  snapshotOf(state: unknown): Snapshot {
    this.refresh();
    return { state, stamp: Object.is(state, this.state) ? this.stamp : state };
  }

  add(listener: Listener): void {
    this.hold();
    this.awake.add(listener);
  }

  /** The caller must first take a skipped listener out of the index. */
  remove(listener: Listener): void {
    if (!this.awake.delete(listener)) return;
    this.budget.forgetReader(this.skipped.size);
    this.release();
  }

  observe(observer: HubObserver): Unsubscribe {
    this.hold();
    this.refresh();
    this.observers = [...(this.observers ?? []), observer];
    return () => {
      const others = this.observers!.filter((other) => other !== observer);
      this.observers = others.length > 0 ? others : undefined;
      this.release();
    };
  }

  /** The hub listens to the store while anything holds it. */
  hold(): void {
    if (this.holdCount++ === 0) this.unsubscribe = this.store.subscribe(this.notify);
  }

  release(): void {
    // A stub store in a test may have returned nothing.
    if (--this.holdCount === 0) this.unsubscribe?.();
  }

  skip(reader: Skippable, reads: Reads[]): Place<Skippable>[] {
    const places: Place<Skippable>[] = [];
    for (const read of reads) this.index.add(reader, read, places);
    this.awake.delete(reader);
    this.skipped.add(reader);
    // The copy is smaller, since an array that has grown keeps room for more.
    return places.slice();
  }

  unskip(reader: Skippable, places: Place<Skippable>[]): void {
    for (const place of places) place.remove(reader);
    this.skipped.delete(reader);
    this.awake.add(reader);
  }

  private updateIndex(before: unknown, state: unknown): void {
    const { containers, index } = this;
    let affected: Skippable[] = [];
    try {
      containers.noteState(before, state, this.version);
      if (!containers.areComparable(before, state)) affected = [...this.skipped];
      else if (this.skipped.size > 0) index.update(state, containers, affected);
    } catch {
      // A getter in the state has thrown. Redux would not have called it, so every selector runs.
      affected = [...this.skipped];
    }
    for (const reader of affected) reader.stopSkipping();
    index.value = state;
  }
}
