import { NOTHING, type Equal, type Selection, type Select } from '../readers/Selection.js';
import { Subscriber, type Render } from '../readers/Subscriber.js';

/**
 * The subscriber of a `useSelector` call. It passes each change on to React, which compares the
 * values and decides whether to render.
 *
 * The hook has no effect that would tell it which render React has committed. So `onScreen` is only
 * a guess here: the finished render whose `getSnapshot` React called last. A wrong guess may cost
 * a run of the selector or an equal copy of its result, and never hides a change.
 */
export class HookSubscriber extends Subscriber {
  /** The hub's version when React was last told of a change, or else at the first render. */
  private notifiedAt: number | undefined = undefined;
  private renderedAt = 0;

  override get hasJustRendered(): boolean {
    return this.renderedAt === this.hub.version;
  }

  /** React may render again before it commits, and the result must then keep its identity too. */
  override findSelection(selector: Select, equal: Equal | undefined): Selection | undefined {
    const { selection } = this;
    return (
      super.findSelection(selector, equal) ??
      (selection?.uses(selector, equal) ? selection : undefined)
    );
  }

  override startRender<Value>(selection: Selection<Value>): Render<Value> {
    this.hub.refresh();
    this.renderedAt = this.hub.version;
    this.notifiedAt ??= this.renderedAt;
    return super.startRender(selection);
  }

  wake(): void {
    const { listener, onScreen } = this;
    if (!listener || this.isHeldBack()) return;
    if (onScreen && (this.hub.tracker || this.hub.observers)) this.selectAhead(onScreen);
    this.notifiedAt = this.hub.version;
    listener();
  }

  protected catchUp(): void {
    if (this.notifiedAt !== this.hub.version) this.wake();
  }

  protected snapshotOf(render: Render): unknown {
    const value = this.select(render.selection);
    this.follow(render.selection);
    if (render.value !== NOTHING) this.onScreen = render;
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
