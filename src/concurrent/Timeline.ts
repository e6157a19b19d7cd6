// Under ConcurrentProvider there are up to three states: the store's, the one on screen, and the
// draft that React is rendering. A dispatch updates the Provider and wakes the followers whose
// selection it changed, all in its own lane, so React renders them together. The timeline tells
// each follower which state belongs to the render that it is part of.
import type { Hydration } from '../react/provider/hydration.js';
import { Hub, type Skippable, type Listener, type Tracking } from '../selection/Hub.js';
import type { Snapshot } from '../selection/Selection.js';
import { isPlainObject } from '../store/core/objects.js';
import type { Unsubscribe } from '../store/core/types.js';
import type { EngineStore, Step } from '../store/internals.js';
import { subscribeToSteps, type Update } from '../store/updates.js';
import { isInTransition, quietTransition } from './currentTransition.js';
import { advancing, ticketsOf, type Frame, type Ticket } from './frames.js';
import type { Mark, Signals, SignalValues } from './signals.js';

/** What the timeline needs of a follower. */
export interface Rider extends Listener {
  /** Whether it would show something else in a state that is not the store's. */
  isAffectedAt(snapshot: Snapshot): boolean;
  askForRender(): void;
  willRenderIn(draft: Draft): boolean;
}

/** One render of the Provider. */
export interface Draft {
  frame: Frame;
  /** The dispatches that it has and the screen has not. */
  tickets: Set<Ticket>;
  /** React finishes an urgent render in one go, so whatever renders next is part of it. */
  isUrgent: boolean;
  values: SignalValues;
  /** What a follower reads when it cannot tell whether it is part of this render. */
  mark?: Mark | undefined;
  /** Rises to render every follower, when one that must render has not been woken. */
  alarms: number;
}

export class Timeline {
  readonly hub: Hub;
  /** The render that is on screen, and the latest one that is not. */
  committed: Draft;
  draft: Draft | undefined;
  /** The ticket of the dispatch that the followers are hearing of. */
  currentTicket: Ticket | undefined;
  /** The followers whose selection of the store's state is not the one on screen. */
  readonly pending = new Set<Rider>();
  private storeState: unknown;
  private unsent: Step[] = [];
  private hasTransition = false;
  /** What the next urgent render will show: the screen's state, and the urgent dispatches since. */
  private urgentFrame: Frame;
  private setFrame: ((advance: (frame: Frame) => Frame) => void) | undefined;

  constructor(
    readonly store: EngineStore,
    readonly signals: Signals,
    tracking: Tracking,
    private readonly hydration: Hydration | undefined,
    state: unknown,
  ) {
    this.hub = new Hub({ getState: () => this.storeState, subscribe: () => () => {} }, tracking);
    const frame: Frame = { owner: this, ...this.moveTo(state) };
    this.committed = { frame, tickets: new Set(), isUrgent: true, values: new Map(), alarms: 0 };
    this.urgentFrame = frame;
  }

  /** Swaps the first state, before any dispatch is heard. */
  startFrom(state: unknown): void {
    Object.assign(this.committed.frame, this.moveTo(state));
  }

  connect(setFrame: Timeline['setFrame']): Unsubscribe {
    this.setFrame = setFrame;
    return subscribeToSteps(this.store, (steps) => {
      for (const step of steps) this.unsent.push(step);
      // React takes no update from a boundary that dispatches as it hydrates.
      if (this.hydration?.isRendering()) void Promise.resolve().then(() => this.sendHeld());
      else this.send();
    });
  }

  /** Sends what was dispatched during hydration. */
  sendHeld(): void {
    if (this.hydration && this.setFrame) this.send();
  }

  /** Hands React whatever the store has done since the last time. */
  send(): void {
    const { hub } = this;
    const [from, to] = [this.storeState, this.store.getState()];
    // An action that changed nothing in the store may yet change an older state.
    if (Object.is(from, to) && this.unsent.length === 0) return;
    const update: Update = { from, to, steps: this.unsent.splice(0) };
    const ticket: Ticket = { isCommitted: false };
    const advance = advancing(this, update, this.moveTo(to).stamp, ticket);
    this.setFrame!(advance);

    this.currentTicket = ticket;
    hub.notify();
    if (isInTransition()) this.hasTransition = true;
    else this.advanceUrgently(advance);
    this.currentTicket = undefined;
    if (process.env.NODE_ENV !== 'production') quietTransition();
  }

  /** Called as the Provider renders, before any follower does. */
  render(frame: Frame, isUrgent: boolean): Draft {
    const { committed } = this;
    this.draft = undefined;
    if (frame === committed.frame) return committed;

    const draft = { ...committed, frame, tickets: ticketsOf(frame), isUrgent };
    if (frame.stamp === committed.frame.stamp) return draft;

    if (!isUrgent) {
      Object.assign(draft, this.signals.raise(committed.values, frame.stamp));
      this.hasTransition = true;
    }
    if (this.isAnyLeftOut(draft)) draft.alarms++;
    this.draft = draft;
    return draft;
  }

  commit(draft: Draft): void {
    for (const ticket of draft.tickets) ticket.isCommitted = true;
    draft.tickets.clear();
    draft.frame.earlier = undefined;
    this.committed = draft;
    this.urgentFrame = draft.frame;
    this.draft = undefined;
    this.hasTransition = draft.frame.stamp !== this.hub.stamp;
  }

  /** React applies an urgent dispatch ahead of any transition, so it may affect other followers. */
  private advanceUrgently(advance: (frame: Frame) => Frame): void {
    const frame = (this.urgentFrame = { ...advance(this.urgentFrame), earlier: undefined });
    if (!this.hasTransition) return;
    const woken = this.mayDifferAt(frame).filter((rider) => rider.isAffectedAt(frame));
    for (const rider of woken) rider.askForRender();
  }

  private moveTo(state: unknown): Snapshot {
    this.storeState = state;
    return this.hub.snapshotOf(state);
  }

  private isAnyLeftOut(draft: Draft): boolean {
    const isLatest = draft.frame.stamp === this.hub.stamp;
    return this.mayDifferAt(draft.frame).some(
      (rider) => !rider.willRenderIn(draft) && (isLatest || rider.isAffectedAt(draft.frame)),
    );
  }

  /** The index describes the store's state, so for another it can rule out only whole slices. */
  private mayDifferAt({ state, stamp }: Snapshot): Rider[] {
    const { awake, skipped, index } = this.hub;
    if (stamp === this.hub.stamp) return [...this.pending];
    const readers = [...awake];
    if (!isPlainObject(state)) return [...readers, ...skipped] as Rider[];
    index.below?.forEach((place, key) => {
      if (!Object.is(Reflect.get(state, key), place.value)) place.collect(readers as Skippable[]);
    });
    // This hub has followers only.
    return readers as Rider[];
  }
}
