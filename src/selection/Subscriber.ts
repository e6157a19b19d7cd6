import type { Unsubscribe } from '../store/core/types.js';
import { Reader } from './Reader.js';
import { NOTHING, type Selection } from './Selection.js';

/** What one render of a component gave to `useSyncExternalStore`, and the value that it got. */
export interface Render {
  readonly selection: Selection;
  readonly getSnapshot: () => unknown;
  value: unknown;
}

/**
 * A reader for `useSyncExternalStore`. React may discard a render or put it off, and no effect says
 * which one is on screen. But when React's listener is called, React calls the `getSnapshot` of the
 * committed render, and that tells.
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
  createRender(selection: Selection): Render {
    const last = this.listener && this.onScreen;
    if (last?.selection === selection && Object.is(this.select(selection), last.value)) return last;
    const render: Render = {
      selection,
      getSnapshot: () => this.snapshotOf(render),
      value: NOTHING,
    };
    return render;
  }

  /** Makes `render` the latest. It selects from the latest state, so it need wait for no parent. */
  noteRender(render: Render): void {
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
    const { latest } = this;
    const onScreen = this.findOnScreen()!;
    try {
      if (onScreen === latest) return !Object.is(this.read(), onScreen.value);
      // React takes a new `getSnapshot` only in a passive effect, so either render may be on screen.
      return [onScreen, latest!].some((it) => !Object.is(this.select(it.selection), it.value));
    } catch {
      return true;
    }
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
      // React renders for a value like no other, and does nothing for the value that it has.
      if (purpose === 'ask for a render') return {};
      this.onScreen = render;
      return render.value;
    }
    if (render.value === NOTHING) return (render.value = this.select(render.selection));
    // React is checking whether the store has changed since the render.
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
