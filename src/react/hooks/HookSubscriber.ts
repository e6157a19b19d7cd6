import { NOTHING, type Equal, type Select, type Selection } from '../readers/Selection.js';
import { Subscriber, type Render } from '../readers/Subscriber.js';

/**
 * The subscriber of a `useSelector` call. It passes each change on to React, which compares the
 * values and decides whether to render.
 *
 * An equality function must be given the value on screen, so a hook that has one in its first
 * render learns of each commit from an effect. Any other hook is spared that cost, and `onScreen`
 * is only a guess: the finished render whose `getSnapshot` React called last. A wrong guess hides
 * no change, since React is told of each one.
 */
export class HookSubscriber extends Subscriber {
  /** This is decided in the component's first render, since its hooks must stay the same. */
  hasCommitEffect: boolean | undefined = undefined;
  /** The selection that `onScreen` had before. If the guess is wrong, this one is on screen. */
  private earlier: Selection | undefined = undefined;
  /** The hub's version when React was last told of a change, or else at the first render. */
  private notifiedAt: number | undefined = undefined;
  private renderedAt = 0;

  /** React may render twice before the first commit, and a result must keep its identity then too. */
  override get shown(): unknown {
    if (this.onScreen) return this.onScreen.value;
    return this.selection ? this.selection.result : NOTHING;
  }

  override get hasJustRendered(): boolean {
    return this.renderedAt === this.hub.version;
  }

  override findSelection(selector: Select, equal: Equal | undefined): Selection | undefined {
    const { committed, selection, earlier } = this;
    if (committed?.uses(selector, equal)) return committed;
    if (selection?.uses(selector, equal)) return selection;
    return earlier?.uses(selector, equal) ? earlier : undefined;
  }

  override startRender<Value>(selection: Selection<Value>): Render<Value> {
    this.hub.refresh();
    this.renderedAt = this.hub.version;
    this.notifiedAt ??= this.renderedAt;
    this.follow(selection);
    return super.startRender(selection);
  }

  commit(render: Render): void {
    this.onScreen = render;
  }

  wake(): void {
    const { listener, onScreen } = this;
    if (!listener || this.isHeldBack()) return;
    if (onScreen && this.hub.tracker) this.selectAhead(onScreen);
    this.notifiedAt = this.hub.version;
    listener();
  }

  protected catchUp(): void {
    if (this.notifiedAt !== this.hub.version) this.wake();
  }

  protected snapshotOf(render: Render): unknown {
    const value = this.select(render.selection);
    this.follow(render.selection);
    // React asks about a finished render as it commits it, or is about to.
    if (render.value !== NOTHING && render !== this.onScreen && !this.hasCommitEffect) {
      if (this.committed !== render.selection) this.earlier = this.committed;
      this.onScreen = render;
    }
    return value;
  }

  /** Selects before React asks, so that a tracker sees the run. `getSnapshot` then finds the result. */
  private selectAhead({ selection, value }: Render): void {
    this.follow(selection);
    try {
      this.read(value);
    } catch {
      // The selector throws again in `getSnapshot`, which React takes for a change.
    }
  }
}
