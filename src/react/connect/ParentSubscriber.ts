import type { Parent, Reader } from '../readers/Reader.js';
import { NOTHING } from '../readers/Selection.js';
import { Subscriber, type Render } from '../readers/Subscriber.js';

/**
 * `'settled'` means that the screen is right for the hub's state, and `'outdated'` that the component
 * must render. A `'waiting'` one cannot tell yet, since it is not mounted or may get other props.
 */
type Status = 'settled' | 'outdated' | 'waiting';

/**
 * The subscriber of a connected component. The readers below it wait until it has settled, so that
 * no `mapStateToProps` meets a new state with old props. For that it must know at once of each
 * commit, which an effect tells it.
 */
export class ParentSubscriber extends Subscriber implements Parent {
  /** Whether its component has committed, and React has yet to clean up after that commit. */
  private isActive = false;
  /** This holds as of the hub's version `checkedAt`. */
  private status: Status = 'waiting';
  private checkedAt = 0;
  /** The children to wake when this has settled. */
  private waitingChildren: Set<Reader> | undefined = undefined;
  /** The children to wake in the passive effect of the last commit. */
  private renderedHooks: Reader[] | undefined = undefined;

  /** Records what is on screen, and returns the effect's clean-up. */
  commit(render: Render): () => void {
    if (this.onScreen) this.onScreen.isReplaced = true;
    this.onScreen = render;
    render.isReplaced = false;
    this.follow(render.selection);
    this.isActive = true;
    this.checkedAt = 0;
    if (this.waitingChildren) this.renderedHooks ??= [];
    return this.deactivate;
  }

  /** React unsubscribes only after other effects, so this keeps the selector from running meanwhile. */
  private readonly deactivate = (): void => {
    this.isActive = false;
    this.status = 'waiting';
  };

  /**
   * Tells React if the props have changed, and otherwise lets the children go ahead.
   *
   * React takes a hook's new `getSnapshot` only in a passive effect. If a hook were woken between
   * its commit and that effect, React would compare with its old value and render it again. So just
   * after a commit, the hooks that have rendered are put in `renderedHooks` instead.
   */
  wake(renderedHooks?: Reader[]): void {
    this.check();
    if (this.status === 'outdated') this.listener?.();
    if (this.status !== 'settled') return;
    const { waitingChildren } = this;
    this.waitingChildren = undefined;
    waitingChildren?.forEach((child) => {
      if (renderedHooks && child.hasJustRendered) renderedHooks.push(child);
      else wakeLate(child, renderedHooks);
    });
  }

  /** Its component calls this once it and its children have committed. */
  wakeWaiting(): void {
    if (!this.waitingChildren) return;
    this.hub.refresh();
    this.wake(this.renderedHooks);
  }

  /** A hook that has rendered must still be woken, since React may have discarded that render. */
  wakeRenderedHooks(): void {
    const { renderedHooks } = this;
    if (!renderedHooks) return;
    this.renderedHooks = undefined;
    this.hub.refresh();
    for (const hook of renderedHooks) wakeLate(hook);
  }

  holdsBack(child: Reader): boolean {
    if (this.checkedAt !== this.hub.version) this.check();
    if (this.status === 'settled') return false;
    (this.waitingChildren ??= new Set()).add(child);
    return true;
  }

  protected catchUp(): void {
    this.wake();
  }

  /** While an ancestor is outdated the value stays, and `wake` tells React once it may change. */
  protected snapshotOf(render: Render): unknown {
    if (render.value === NOTHING) return this.select(render.selection);
    // React keeps the last `getSnapshot` until a passive effect, and that one has the old props.
    const { selection } = render.isReplaced ? this.onScreen! : render;
    this.hub.refresh();
    const mustWait =
      selection.seen !== this.hub.stamp && !this.skips(selection) && this.isHeldBack();
    return mustWait ? selection.value() : this.select(selection);
  }

  private check(): void {
    this.checkedAt = this.hub.version;
    if (!this.isActive || this.isHeldBack()) this.status = 'waiting';
    else this.status = this.isOutdated() ? 'outdated' : 'settled';
  }

  /** An error counts as a change. If the component stays, the selector throws again as it renders. */
  private isOutdated(): boolean {
    const { value } = this.onScreen!;
    try {
      return !Object.is(this.read(value), value);
    } catch {
      return true;
    }
  }
}

function wakeLate(child: Reader, renderedHooks?: Reader[]): void {
  child.wake(renderedHooks);
  child.hub.tracker?.onLateWake(child);
}
