// How a dispatch reaches a component:
//
// 1. The store calls its Provider's hub, which wakes every reader.
// 2. A reader waits while a connected ancestor has a render coming (ParentSubscriber.ts).
// 3. The reader calls the listener that `useSyncExternalStore` gave it. A hook always does
//    (HookSubscriber.ts). A connected component selects first, and does so if its props are new.
// 4. React calls `getSnapshot`, which runs the selector once for each state (Selection.ts), and
//    renders the component if the value is new.
import type { Store, Unsubscribe } from '../../redux/reduxTypes.js';
import type { Reader } from './Reader.js';
import { NOTHING, type Selection, type StampedState } from './Selection.js';
import type { CreateTracker, Tracker, Tracking } from './Tracker.js';

/** The inspector follows a hub through this. */
export interface HubObserver {
  /** The readers are about to be woken. */
  onDispatch(): void;
  /** A hook or a `connect` wrapper is rendering with `value`. `reader.shown` is still the last one. */
  onRender(reader: Reader, selection: Selection, value: unknown): void;
}

/** The one store listener of a Provider. */
export class Hub implements StampedState {
  /** The state as of the last `refresh`. */
  state: unknown = NOTHING;
  /**
   * Stands for that state. Selections keep this in place of the state, which keeps no old state
   * alive and is far cheaper for the garbage collector.
   */
  stamp: unknown = undefined;
  /** Counts the changes of state. */
  version = 0;
  /** The readers to wake on a dispatch. Without a tracker, that is all of them. */
  readonly awake = new Set<Reader>();
  /** What libraries have subscribed through the context's `subscription`. */
  readonly nestedSubs = new Set<() => void>();
  readonly tracker: Tracker | undefined;
  /** None while no inspector is open. */
  observers: HubObserver[] | undefined = undefined;
  private unsubscribe: Unsubscribe | undefined;
  private retainCount = 0;

  constructor(
    readonly store: Pick<Store<unknown>, 'getState' | 'subscribe'>,
    createTracker?: CreateTracker,
    tracking?: Tracking,
  ) {
    this.tracker = createTracker?.(this, tracking);
  }

  get isListening(): boolean {
    return this.retainCount > 0;
  }

  readonly notify = (): void => {
    this.refresh();
    this.observers?.forEach((observer) => observer.onDispatch());
    if (this.tracker) this.tracker.onDispatch(this.wakeAll);
    else this.wakeAll();
    for (const listener of this.nestedSubs) listener();
  };

  private readonly wakeAll = (): void => {
    for (const reader of this.awake) reader.wake();
  };

  /** Catches up with the store. A render may need that before the store announces a change. */
  refresh(): void {
    const { state, stamp } = this;
    const next = this.store.getState();
    if (Object.is(state, next)) return;
    this.state = next;
    this.stamp = Symbol();
    this.version++;
    if (state !== NOTHING) this.tracker?.onStateChange({ state, stamp });
  }

  /** A state that the store does not hold is its own stamp. */
  withStamp(state: unknown): StampedState {
    this.refresh();
    return { state, stamp: Object.is(state, this.state) ? this.stamp : state };
  }

  add(reader: Reader): void {
    this.retain();
    this.awake.add(reader);
  }

  remove(reader: Reader): void {
    if (reader.isSkipped) this.tracker!.stopSkipping(reader);
    if (!this.awake.delete(reader)) return;
    this.tracker?.onRemove();
    this.release();
  }

  observe(observer: HubObserver): Unsubscribe {
    this.retain();
    this.refresh();
    this.observers = [...(this.observers ?? []), observer];
    return () => {
      const others = this.observers!.filter((other) => other !== observer);
      this.observers = others.length > 0 ? others : undefined;
      this.release();
    };
  }

  reportRender(reader: Reader, selection: Selection, value: unknown): void {
    for (const observer of this.observers!) observer.onRender(reader, selection, value);
  }

  /** The hub listens to the store while anything retains it. */
  retain(): void {
    if (this.retainCount++ === 0) this.unsubscribe = this.store.subscribe(this.notify);
  }

  release(): void {
    // A stub store in a test may have returned nothing.
    if (--this.retainCount === 0) this.unsubscribe?.();
  }
}
