import type { Unsubscribe } from '../store/core/types.js';
import { Reader } from './Reader.js';
import type { Reads } from './reads.js';
import { NOTHING, type Selection } from './Selection.js';

/** What one render of a component gave to `useSyncExternalStore`, and the value that it got. */
export interface Render {
  readonly selection: Selection;
  readonly getSnapshot: () => unknown;
  value: unknown;
}

/**
 * A reader for `useSyncExternalStore`. React may discard a render or put it off, and no effect says
 * which one is on screen. To find out, the subscriber calls React's listener, and sees whose
 * `getSnapshot` React calls.
 */
export class Subscriber extends Reader {
  protected latest: Render | undefined = undefined;
  /** The committed render, as last found. If that is the latest, there is no need to ask again. */
  protected onScreen: Render | undefined = undefined;
  private listener: (() => void) | undefined = undefined;
  /** Why this is calling React's listener, until React has called `getSnapshot`. */
  private purpose: 'find the render on screen' | 'ask for a render' | undefined = undefined;

  get committed(): Selection | undefined {
    return this.findOnScreen()?.selection;
  }

  get shown(): unknown {
    const render = this.findOnScreen();
    return render ? render.value : NOTHING;
  }

  readonly subscribe = (listener: () => void): Unsubscribe => {
    this.listener = listener;
    this.listen();
    this.hub.refresh();
    this.wake();
    return () => {
      this.listener = undefined;
      this.stopListening();
    };
  };

  /** If the screen is already right, its render is reused, so that React has no effect to run. */
  startRender(selection: Selection): Render {
    let render = this.listener && this.onScreen;
    if (render?.selection !== selection || !Object.is(this.select(selection), render.value)) {
      const fresh: Render = {
        selection,
        getSnapshot: () => this.snapshotOf(fresh),
        value: NOTHING,
      };
      render = fresh;
    }
    this.expectCommit(render);
    return render;
  }

  /** Makes `render` the latest. Its component has its new props, so it stops waiting for its parent. */
  protected expectCommit(render: Render): void {
    this.latest = render;
    this.follow(render.selection);
    this.parent?.stopHolding?.(this);
  }

  /** Asks for a render if the value has changed. */
  wake(): void {
    if (this.listener && !this.isHeldBack() && this.isOutdated()) this.askForRender();
  }

  /** An error counts as a change. If the component stays, the selector throws again as it renders. */
  protected isOutdated(): boolean {
    const onScreen = this.findOnScreen()!;
    const latest = this.latest!;
    try {
      // React takes a new `getSnapshot` only in a passive effect, so the latest may be on screen too.
      if (latest !== onScreen && !Object.is(this.select(latest.selection), latest.value))
        return true;
      this.follow(onScreen.selection);
      return !Object.is(this.read(onScreen.value), onScreen.value);
    } catch {
      return true;
    }
  }

  protected override skipIfLearnt(reads: Reads[] | undefined): boolean {
    // Only the render on screen is learnt. If React commits another, `snapshotOf` must find it new.
    if (reads) this.latest = this.onScreen;
    return super.skipIfLearnt(reads);
  }

  /** It asks on every dispatch, since React may drop a request, as when a component above suspends. */
  protected askForRender(): void {
    this.callListener('ask for a render');
  }

  private findOnScreen(): Render | undefined {
    // A component that is hidden or still mounting has no listener to ask.
    if (!this.listener) return this.latest;
    if (this.onScreen !== this.latest) this.callListener('find the render on screen');
    return this.onScreen;
  }

  private callListener(purpose: typeof this.purpose): void {
    this.purpose = purpose;
    this.listener?.();
    this.purpose = undefined;
  }

  private snapshotOf(render: Render): unknown {
    const { purpose, hub } = this;
    if (purpose) {
      this.purpose = undefined;
      // A new object forces a render, and the value that was rendered causes none.
      if (purpose === 'ask for a render') return {};
      this.onScreen = render;
      return render.value;
    }
    if (render.value === NOTHING) return (render.value = this.select(render.selection));
    // React checks the store as it commits a render, even one that it had put off.
    if (render !== this.latest) this.expectCommit(render);
    hub.refresh();
    const mustWait = render.selection.seen !== hub.stamp && this.isHeldBack();
    return mustWait ? render.value : this.select(render.selection);
  }

  private select(selection: Selection): unknown {
    this.hub.refresh();
    const isSkipped = this.isSkipped && selection === this.selection;
    return isSkipped ? selection.value() : selection.valueAt(this.hub);
  }
}
