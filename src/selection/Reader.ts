import type { Hub, Skippable } from './Hub.js';
import { Learner } from './Learner.js';
import type { Place } from './readIndex.js';
import type { Selection } from './Selection.js';

/** The reader of a connected component, as the readers below it see it. */
export interface Parent {
  /** Whether `child` must wait, since it may be about to get other props. */
  holdsBack(child: Reader): boolean;
  /** Says that `child` has no more need to be woken after that wait. */
  stopHolding?(child: Reader): void;
}

/** One hook or connected component, as its hub sees it. Keeps its selection up to date. */
export abstract class Reader implements Skippable {
  /** The selection that follows the hub's state. */
  selection: Selection | undefined = undefined;
  protected isListening = false;
  /** Where it waits in the hub's index, while it is skipped. */
  places: Place<Skippable>[] | undefined = undefined;
  /** The hub's version when the selector was new. */
  selectorSince = 0;
  /** Most readers are never probed, or not soon, so it is made only when the budget allows one. */
  learner: Learner | undefined = undefined;

  constructor(
    readonly hub: Hub,
    readonly parent?: Parent,
  ) {}

  /** The selection of the last commit, which the next render starts from. */
  abstract get committed(): Selection | undefined;
  /** The value on screen. */
  abstract get shown(): unknown;
  abstract wake(): void;

  /** Whether a connected ancestor has a render coming, and may then pass down other props. */
  isHeldBack(): boolean {
    return !!this.parent?.holdsBack(this);
  }

  get isSkipped(): boolean {
    return !!this.places;
  }

  /** Starts to follow `selection`. What was learnt of another one is void. */
  protected follow(selection: Selection): void {
    if (selection === this.selection) return;
    this.stopSkipping();
    this.selectorSince = this.hub.version;
    this.selection = selection;
  }

  protected listen(): void {
    if (this.isListening) return;
    this.isListening = true;
    this.hub.add(this);
  }

  protected stopListening(): void {
    this.isListening = false;
    this.stopSkipping();
    this.hub.remove(this);
  }

  /** The value for the hub's state. Never called in render, as it may probe. */
  protected read(shown: unknown): unknown {
    const { hub } = this;
    const selection = this.selection!;
    if (this.places || selection.seen === hub.stamp) return selection.value();
    const { result } = selection;
    // A reader with a pending render must stay out of the index. That render may suspend, and a later
    // dispatch may have to retry it.
    const wasShown = Object.is(selection.value(), shown);
    if (selection.isTrackable) {
      const next = selection.run(hub.state);
      const isSame = selection.matches(next);
      const isLearnt = hub.budget.isOpen && wasShown && this.learn(next, isSame);
      selection.accept(next, isSame || isLearnt, hub.stamp);
    } else {
      selection.valueAt(hub);
    }

    const value = selection.value();
    if (hub.observers) {
      const asksForRender = wasShown && !Object.is(value, shown);
      for (const observer of hub.observers) observer.onRun(this, result, asksForRender);
    }
    return value;
  }

  /** Lets the learner see a run's result. Returns whether it has learnt the selector's reads. */
  private learn(next: unknown, isSame: boolean): boolean {
    const learner = (this.learner ??= new Learner(this.hub, this));
    const selection = this.selection!;
    const reads = isSame
      ? learner.onSameValue(selection, next)
      : learner.onNewValue(selection, next);
    if (reads && this.isListening) this.places = this.hub.skip(this, reads);
    return !!reads;
  }

  stopSkipping(): void {
    if (!this.places) return;
    this.hub.unskip(this, this.places);
    this.places = undefined;
    this.learner!.onSkippingEnded();
  }
}
