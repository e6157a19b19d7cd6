import type { Hub, Skippable } from './Hub.js';
import { Learner } from '../../tracking/Learner.js';
import { MIN_WAIT } from '../../tracking/limits.js';
import type { Place } from '../../tracking/readIndex.js';
import type { Reads } from '../../tracking/reads.js';
import type { Equal, Selection, Select } from './Selection.js';

/** The reader of a connected component, as the readers below it see it. */
export interface Parent {
  /** Whether `child` must wait, since it may be about to get other props. */
  holdsBack(child: Reader): boolean;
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
  /** How many times in a row the selector has run for nothing. */
  idleRuns = 0;
  /** Most readers are never probed, or not soon, so it is made only when it is needed. */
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

  get isSkipped(): boolean {
    return !!this.places;
  }

  /** Starts to follow `selection`. What was learnt of another one is void. */
  protected follow(selection: Selection): void {
    if (selection === this.selection) return;
    this.stopSkipping();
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
    this.stopSkipping();
    this.hub.remove(this);
  }

  /** The value for the hub's state. Never called in render, as it may probe. */
  protected read(shown: unknown): unknown {
    const { hub } = this;
    const selection = this.selection!;
    const last = selection.value();
    if (this.places || selection.seen === hub.stamp) return last;
    const { result } = selection;
    if (selection.isTrackable) {
      const next = selection.run(hub.state);
      const isSame =
        selection.matches(next) || (Object.is(last, shown) && this.skipIfCopy(selection, next));
      selection.accept(next, isSame, hub.stamp);
      this.idleRuns = isSame ? this.idleRuns + 1 : 0;
    } else {
      selection.valueAt(hub);
    }

    const value = selection.value();
    if (hub.observers) {
      const asksForRender = Object.is(last, shown) && !Object.is(value, shown);
      for (const observer of hub.observers) observer.onRun(this, result, asksForRender);
    }
    return value;
  }

  /** Probes the selector, if it keeps running for nothing. The hub calls this after `wake`. */
  learn(): void {
    const { hub } = this;
    const selection = this.selection!;
    if (this.idleRuns < MIN_WAIT || this.places || selection.seen !== hub.stamp) return;
    if (!hub.tracking || !hub.budget.allowsProbe) return;
    this.learner ??= new Learner(hub, this);
    if (!this.learner.isDue) return;
    try {
      // A reader with a pending render must stay out of the index. That render may suspend, and a
      // later dispatch may have to retry it.
      if (Object.is(selection.value(), this.shown))
        this.skipIfLearnt(this.learner.probeIdle(selection));
    } catch {
      // Redux would not have made this run, so its error must not reach the caller of `dispatch`.
    }
  }

  /** Whether `next` is the last result built anew from the same data. If so, it enters the index. */
  private skipIfCopy(selection: Selection, next: unknown): boolean {
    if (!this.hub.tracking || !selection.mayBeCopy(next)) return false;
    this.learner ??= new Learner(this.hub, this);
    return this.skipIfLearnt(this.learner.probeIfCopy(selection, next));
  }

  /** Returns whether there are `reads`. A reader that has stopped listening stays out of the index. */
  protected skipIfLearnt(reads: Reads[] | undefined): boolean {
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
