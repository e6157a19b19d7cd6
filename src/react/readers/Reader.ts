import type { Hub } from './Hub.js';
import type { Equal, Select, Selection } from './Selection.js';

/** The reader of a connected component, as the readers below it see it. */
export interface Parent extends Reader {
  /** Whether `child` must wait, since it may be about to get other props. */
  holdsBack(child: Reader): boolean;
}

/** One hook or connected component, as its hub sees it. Keeps its selection up to date. */
export abstract class Reader {
  /** The selection that follows the hub's state. */
  selection: Selection | undefined = undefined;
  isListening = false;
  /** Whether the hub's tracker vouches that the result of `selection` is still right. */
  isSkipped = false;
  /** The hub's version when the selector was new. Only a tracker asks for this and `idleRuns`. */
  selectorSince = 0;
  /** How many times in a row the selector has given the same result. */
  idleRuns = 0;

  constructor(
    readonly hub: Hub,
    readonly parent?: Parent,
  ) {}

  /** The selection of the last commit, which the next render starts from. */
  abstract get committed(): Selection | undefined;
  /** The value on screen. For some hooks, this and `committed` are guesses: see HookSubscriber.ts. */
  abstract get shown(): unknown;
  /** Tells the reader that the state has changed. Only ParentSubscriber.ts uses the argument. */
  abstract wake(renderedHooks?: Reader[]): void;

  /** Whether it is a hook that has rendered since the state changed. */
  get hasJustRendered(): boolean {
    return false;
  }

  /** An earlier selection with these functions, whose result a render can reuse. */
  findSelection(selector: Select, equal: Equal | undefined): Selection | undefined {
    const { committed } = this;
    return committed?.uses(selector, equal) ? committed : undefined;
  }

  /** Whether a connected ancestor has a render coming, and may then pass down other props. */
  isHeldBack(): boolean {
    return !!this.parent?.holdsBack(this);
  }

  protected follow(selection: Selection): void {
    if (selection === this.selection) return;
    if (this.isSkipped) this.hub.tracker!.stopSkipping(this);
    this.selectorSince = this.hub.version;
    this.idleRuns = 0;
    this.selection = selection;
  }

  protected listen(): void {
    if (this.isListening) return;
    this.isListening = true;
    this.hub.add(this);
  }

  protected stopListening(): void {
    this.isListening = false;
    this.hub.remove(this);
  }

  /**
   * The value for the hub's state, after a dispatch. It is `selection.valueAt(hub)`, but lets the
   * hub's tracker see the run. `shown` is the value on screen: only while the last result is still
   * that one can keeping it spare a render.
   */
  protected read(shown: unknown): unknown {
    const { hub } = this;
    const selection = this.selection!;
    const last = selection.value();
    if (this.isSkipped || selection.seen === hub.stamp) return last;
    if (!hub.tracker || !selection.isTrackable) return selection.valueAt(hub);

    const next = selection.run(hub.state);
    const isSame =
      selection.matches(next) || (Object.is(last, shown) && hub.tracker.isRebuilt(this, next));
    selection.accept(next, isSame, hub.stamp);
    this.idleRuns = isSame ? this.idleRuns + 1 : 0;
    return selection.value();
  }
}
