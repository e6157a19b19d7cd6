import type { Parent, Reader } from '../../selection/Reader.js';
import { Subscriber, type Render } from '../../selection/Subscriber.js';

/**
 * The subscriber of a connected component. The readers below it wait until it has settled: until it has
 * committed the new state, or needs no render. So none selects from a new state with old props. For
 * that it must know at once of each commit, which an effect tells it.
 */
export class ParentSubscriber extends Subscriber implements Parent {
  /** Whether its component has committed, and React has yet to clean up after that commit. */
  private isActive = false;
  /** Whether the screen is known to be right, as of the hub's version `checkedAt`. */
  private isSettled = false;
  private checkedAt = 0;
  /** The children to wake when this has settled. */
  private waiting: Set<Reader> | undefined = undefined;

  /** A render that has yet to commit may have props that are not on screen, so it is not followed. */
  protected override expectCommit(): void {}

  /** Records what is on screen, and returns the effect's clean-up. */
  commit(render: Render): () => void {
    this.latest = this.onScreen = render;
    this.follow(render.selection);
    this.isActive = true;
    this.isSettled = false;
    this.checkedAt = 0;
    return this.deactivate;
  }

  /** React unsubscribes only after other effects, so this keeps the selector from running meanwhile. */
  private readonly deactivate = (): void => {
    this.isActive = this.isSettled = false;
  };

  /** Asks for a render if the value has changed, and otherwise lets the children go ahead. */
  override wake(): void {
    if (!this.isActive) return;
    this.checkedAt = this.hub.version;
    this.isSettled = false;
    if (this.isHeldBack()) return;
    if (this.isOutdated()) return this.askForRender();

    this.isSettled = true;
    const { waiting } = this;
    this.waiting = undefined;
    waiting?.forEach((child) => {
      child.wake();
      // The hub's loop of probes has passed over this child, which had yet to run.
      child.learn();
    });
  }

  /** Its component calls this once it and its children have committed. */
  wakeWaiting(): void {
    if (!this.waiting) return;
    this.hub.refresh();
    this.wake();
  }

  holdsBack(child: Reader): boolean {
    if (this.checkedAt !== this.hub.version) this.wake();
    if (!this.isSettled) (this.waiting ??= new Set()).add(child);
    return !this.isSettled;
  }

  stopHolding(child: Reader): void {
    this.waiting?.delete(child);
  }
}
