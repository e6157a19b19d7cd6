import type { Unsubscribe } from '../store/core/types.js';
import type { Hub, Listener } from './hub.js';
import { MAX_WAITING_DEPTH } from './limits.js';
import { EVERYTHING, type Read } from './reads.js';
import { NOTHING, type Selection } from './Selection.js';

/**
 * One component's link to a hub. Subscribers form a tree, and each waits until its connected
 * ancestors have settled, so that none selects from a new state with old props.
 */
export class Subscriber implements Listener {
  /** The selection of the last commit, and the value that it put on screen. */
  selection: Selection | undefined = undefined;
  shown: unknown = NOTHING;
  filed: Read | undefined = undefined;
  /** React has been asked for a render, and has yet to begin it. */
  isRenderDue = false;
  private onChange: (() => void) | undefined = undefined;
  /** The children to wake when this has settled. */
  waiting: Set<Subscriber> | undefined = undefined;
  private isRemoved = false;
  /** What `wake` told the children, good until the hub's clock ticks. */
  private isSettled = false;
  private wokenAt = 0;
  private readonly depth: number;

  constructor(
    /** Where its component finds it again, once it has committed. */
    private readonly slot: { current: Subscriber | undefined },
    /** What it was made for. Its component makes another when that changes. */
    readonly source: object,
    readonly hub: Hub,
    private readonly parent?: Subscriber,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  readonly subscribe = (onChange: () => void): Unsubscribe => {
    this.onChange = onChange;
    this.refile();
    this.catchUp();
    return () => {
      this.onChange = undefined;
      this.refile();
    };
  };

  /** Records what is on screen. Returns the clean-up for the next commit or the unmount. */
  commit(selection: Selection, shown: unknown): () => void {
    this.slot.current = this;
    this.selection = selection;
    this.shown = shown;
    this.isRemoved = false;
    this.hub.clock++;
    this.refile();
    return this.markRemoved;
  }

  private readonly markRemoved = (): void => {
    this.isRemoved = true;
  };

  readValue<Value>(selection: Selection<Value>): Value {
    try {
      return selection.valueFor(this.hub.latestState, this.hub.isTracking, this.hub.stamp);
    } finally {
      this.refile();
    }
  }

  /** Whether an ancestor has yet to commit. If so, this is woken when it has. */
  mustWait(): boolean {
    const { parent } = this;
    if (!parent) return false;
    if (parent.wokenAt !== this.hub.clock) {
      parent.isSettled = parent.wake();
      parent.wokenAt = this.hub.clock;
    }
    if (!parent.isSettled) (parent.waiting ??= new Set()).add(this);
    return !parent.isSettled;
  }

  /** Asks for a render if the selection changed. Returns whether the children may go ahead. */
  wake(): boolean {
    if (this.isRemoved || this.mustWait()) return false;
    if (this.hasChanged()) {
      this.askForRender();
      return false;
    }
    const { waiting } = this;
    this.waiting = undefined;
    waiting?.forEach((child) => child.wake());
    return true;
  }

  catchUp(): void {
    this.hub.refresh();
    this.wake();
  }

  private hasChanged(): boolean {
    try {
      return !!this.selection && !Object.is(this.readValue(this.selection), this.shown);
    } catch {
      // The component may be about to unmount. If it renders instead, it throws there.
      return true;
    }
  }

  private askForRender(): void {
    if (this.onChange && !this.isRenderDue) {
      this.isRenderDue = true;
      this.onChange();
    }
    // Rendering together keeps the order too, since each then selects in its own render.
    if (this.depth > MAX_WAITING_DEPTH) this.waiting?.forEach((child) => child.askForRender());
  }

  private refile(): void {
    const reads = this.onChange && (this.selection?.reads ?? EVERYTHING);
    if (reads !== this.filed) this.hub.file(this, reads);
  }
}
