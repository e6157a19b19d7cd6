import type { Unsubscribe } from '../store/core/types.js';
import type { Hub } from './Hub.js';
import { Reader } from './Reader.js';
import type { Selection } from './Selection.js';

export type Callbacks = [
  getSnapshot: () => unknown,
  getServerSnapshot: () => unknown,
  onCommit: () => () => void,
];

/**
 * A reader for `useSyncExternalStore`. Subscribers form a tree, and each waits until its connected
 * ancestors have settled, so that none selects from a new state with old props.
 */
export class Subscriber extends Reader {
  /** Whether its component has committed, and React has yet to clean up after that commit. */
  private isActive = false;
  /** Whether the screen is known to be right, as of the hub's version `checkedAt`. */
  private isSettled = false;
  private checkedAt = 0;
  /** What its last commit gave to React's hooks. An unchanged render gives them the same. */
  callbacks: Callbacks | undefined = undefined;
  private onChange: (() => void) | undefined = undefined;
  /** Whether React's next call of `poll` comes from `askForRender`. */
  private isAsking = false;
  /** The children to wake when this has settled. */
  private waiting: Set<Subscriber> | undefined = undefined;

  constructor(
    hub: Hub,
    private readonly parent: Subscriber | undefined,
  ) {
    super(hub);
  }

  get committed(): Selection | undefined {
    return this.selection;
  }

  readonly subscribe = (onChange: () => void): Unsubscribe => {
    this.onChange = onChange;
    this.listen();
    this.catchUp();
    return () => {
      this.onChange = undefined;
      this.stopListening();
    };
  };

  /** Whether `selection` is the one on screen, and the store's state gives it the value on screen. */
  isOnScreen(selection: Selection): boolean {
    return selection === this.selection && Object.is(this.select(selection), this.shown);
  }

  /** The value for a render. */
  select<Value>(selection: Selection<Value>): Value {
    this.hub.refresh();
    const isSkipped = this.isSkipped && selection === this.selection;
    return isSkipped ? selection.value() : selection.valueAt(this.hub);
  }

  /** Records what is on screen. */
  commit(selection: Selection, shown: unknown): void {
    this.follow(selection);
    this.shown = shown;
    this.isActive = true;
    this.isSettled = false;
    this.checkedAt = 0;
  }

  /**
   * React runs this on unmount, and before each new commit. It unsubscribes only after other effects,
   * so this keeps the selector from running in between.
   */
  readonly deactivate = (): void => {
    this.isActive = this.isSettled = false;
  };

  /** The value that the component should show now. */
  poll(): unknown {
    if (this.isAsking) {
      this.isAsking = false;
      // A value like no other makes React render. The real one might not, since React compares with
      // an earlier render's value until its effects have run.
      return {};
    }
    const { hub, selection } = this;
    hub.refresh();
    // A render calls this only through the last commit's callbacks, which it reuses only if the value
    // is unchanged. A render therefore never probes or wakes an ancestor.
    const isKnown = this.isSkipped || selection!.seen === hub.stamp;
    const isUnchanged = isKnown && Object.is(selection!.value(), this.shown);
    const mayRead = !isUnchanged && this.isActive && !this.isHeldBack();
    return mayRead ? this.read() : this.shown;
  }

  /** Asks for a render if the value has changed, and otherwise lets the children go ahead. */
  wake(): void {
    if (!this.isActive) return;
    this.checkedAt = this.hub.version;
    this.isSettled = false;
    if (this.isHeldBack()) return;
    if (!Object.is(this.readOrFail(), this.shown)) return this.askForRender();

    this.isSettled = true;
    const { waiting } = this;
    this.waiting = undefined;
    waiting?.forEach((child) => child.wake());
  }

  /** For a connected component, once it and its children have committed. */
  wakeWaiting(): void {
    if (this.waiting) this.hub.budget.earnFrom(() => this.catchUp(), this.waiting.size);
  }

  /** Wakes the ancestors first. If one has a render coming, this waits to be woken after it. */
  isHeldBack(): boolean {
    const { parent } = this;
    if (!parent) return false;
    if (parent.checkedAt !== this.hub.version) parent.wake();
    if (parent.isSettled) return false;
    (parent.waiting ??= new Set()).add(this);
    return true;
  }

  /**
   * An error gives a value like no other, and so leads to a render. The component may unmount
   * first. If it does not, the selector throws again in that render.
   */
  private readOrFail(): unknown {
    try {
      return this.read();
    } catch {
      return {};
    }
  }

  /** It asks on every dispatch, since React may drop a request, as when a component above suspends. */
  private askForRender(): void {
    this.isAsking = true;
    this.onChange?.();
    this.isAsking = false;
  }

  private catchUp(): void {
    this.hub.refresh();
    this.wake();
  }
}
