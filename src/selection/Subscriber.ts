import type { Unsubscribe } from '../store/core/types.js';
import type { Read } from './reads.js';
import type { Selection } from './Selection.js';

/** What a subscriber needs from its hub. */
export interface Registry {
  store: unknown;
  tracking: boolean;
  root: Subscriber;
  getState(): unknown;
  add(subscriber: Subscriber): void;
  remove(subscriber: Subscriber): void;
  refile(subscriber: Subscriber): void;
}

/**
 * One component's link to a hub. Subscribers form a tree, and each waits in its parent's queue
 * until the parent has settled, so that none selects from a new state with old props.
 */
export class Subscriber {
  /** The selection of the last commit. A plain listener has none, and hears every dispatch. */
  selection: Selection | undefined;
  /** The keys under which the hub has this. */
  filed: Read | undefined;
  isQueued = false;
  /** True while the listener is being asked for a render whatever the selection. */
  isForcing = false;
  shown: unknown;
  private isRemoved = false;
  private listener: (() => void) | undefined;
  private firstWaiting: Subscriber | undefined;
  private lastWaiting: Subscriber | undefined;
  private nextWaiting: Subscriber | undefined;

  constructor(
    readonly hub: Registry,
    private readonly parent?: Subscriber,
  ) {}

  readonly subscribe = (listener: () => void): Unsubscribe => {
    this.listener = listener;
    this.hub.add(this);
    this.catchUp();
    return () => {
      if (this.listener) this.hub.remove(this);
      this.listener = undefined;
    };
  };

  /** Records what is on screen. Returns the clean-up for the next commit or the unmount. */
  commit(selection: Selection, shown: unknown): () => void {
    this.selection = selection;
    this.shown = shown;
    this.isRemoved = false;
    if (this.listener) this.hub.refile(this);
    return () => {
      this.isRemoved = true;
    };
  }

  /** Handles a change missed since the render, or else lets the waiting children go on. */
  catchUp(): void {
    const { selection, hub } = this;
    if (!selection || !this.listener || this.isQueued) return;
    if (selection.isFresh(hub.getState()) && Object.is(selection.value, this.shown)) {
      this.drain(true);
    } else {
      this.enqueue();
      hub.root.drain();
    }
  }

  /** Queues this, and its ancestors so that they go first. */
  enqueue(): void {
    const { parent } = this;
    if (!parent) return;
    if (!this.isQueued) {
      this.isQueued = true;
      if (parent.lastWaiting) parent.lastWaiting.nextWaiting = this;
      else parent.firstWaiting = this;
      parent.lastWaiting = this;
    }
    if (!parent.isQueued) parent.enqueue();
  }

  drain(isAfterCommit?: boolean): void {
    for (let child; (child = this.firstWaiting);) {
      this.firstWaiting = child.nextWaiting;
      if (!child.nextWaiting) this.lastWaiting = undefined;
      child.nextWaiting = undefined;
      child.isQueued = false;
      child.check(isAfterCommit);
    }
  }

  private check(isAfterCommit?: boolean): void {
    const { selection, hub, listener } = this;
    if (!listener || this.isRemoved) return;
    let isSettled = false;
    try {
      isSettled =
        !!selection && Object.is(selection.read(hub.getState(), hub.tracking), this.shown);
    } catch {
      // The component may be about to unmount. If it renders instead, it throws there.
    }
    if (this.filed !== selection?.reads) hub.refile(this);
    if (isSettled) return this.firstWaiting && this.drain(isAfterCommit);
    if (isAfterCommit) this.forceWaitingParents();
    listener();
  }

  /**
   * A commit for each level of a deep tree is slow, and React allows only 50 in a row. So when a
   * change reaches a second level, the parents below it render now and select as they do.
   */
  private forceWaitingParents(): void {
    for (let child = this.firstWaiting; child; child = child.nextWaiting) {
      if (!child.firstWaiting) continue;
      child.isForcing = true;
      child.listener?.();
      child.isForcing = false;
      child.forceWaitingParents();
    }
  }
}
