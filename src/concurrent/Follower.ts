import { Reader } from '../selection/Reader.js';
import { copyOf, type Selection, type Snapshot } from '../selection/Selection.js';
import { isObject } from '../store/core/objects.js';
import type { Ticket } from './frames.js';
import { holdsAt } from './holdsAt.js';
import { mayRunAt, unchangedReadsAt } from './oldProps.js';
import { readContext } from './readContext.js';
import type { Mark } from './signals.js';
import type { SignalsRead } from './SignalsRead.js';
import type { Draft, Rider, Timeline } from './Timeline.js';

/** A reader under ConcurrentProvider. Its `selection` follows the store, not the screen. */
export class Follower extends Reader implements Rider {
  /** Whether its last render read a signal, and may yet be followed by one of another state. */
  isInDoubt = false;
  /** Set when no dispatch has woken it for a change that is still to come. */
  mustJoinTransition = false;
  private onScreen: Selection | undefined = undefined;
  /** The signals that its last commit subscribed it to. */
  private hasSummons = false;
  private mark: Mark | undefined = undefined;
  private rerender: ((ticket: Ticket) => void) | undefined = undefined;
  /** The dispatches that woke it and that it has yet to commit. */
  private tickets: Ticket[] = [];
  /** The value for the store's state, as of the hub's version `checkedAt`. */
  private latest: unknown = undefined;
  private checkedAt = 0;
  /** The last answer of `movesAt`. */
  private move: { stamp: unknown; moves: boolean } | undefined = undefined;

  constructor(
    readonly timeline: Timeline,
    readonly parent: Follower | undefined,
  ) {
    super(timeline.hub);
  }

  get committed(): Selection | undefined {
    return this.onScreen;
  }

  /** A copy of `selection` with its result for `snapshot`, or itself if it has that already. */
  selectAt<Value>(selection: Selection<Value>, snapshot: Snapshot): Selection<Value> {
    if (selection.seen === snapshot.stamp) return selection;
    const isUpToDate = this.places || this.selection?.seen === snapshot.stamp;
    if (selection === this.onScreen && snapshot.stamp === this.hub.stamp && isUpToDate) {
      const isSame = Object.is(this.selection!.value(), this.shown);
      const known = isSame ? selection : copyOf(this.selection as Selection<Value>);
      known.seen = snapshot.stamp;
      return known;
    }
    const copy = this.onScreen ? copyOf(selection) : selection;
    copy.valueAt(snapshot);
    return copy;
  }

  commit(selection: Selection, read: SignalsRead, rerender: (ticket: Ticket) => void): void {
    this.follow(selection === this.onScreen ? this.selection! : copyOf(selection));
    if (selection !== this.onScreen) this.latest = selection.value();
    this.onScreen = selection;
    this.shown = selection.value();
    this.hasSummons = read.hasSummons;
    this.setMark(read.mark);
    this.mustJoinTransition = false;
    this.rerender = rerender;
    this.move = undefined;
    if (this.tickets.length > 0)
      this.tickets = this.tickets.filter((ticket) => !ticket.isCommitted);
    if (selection.seen === this.hub.stamp || !this.awaitsRender()) {
      this.setPending(false);
      this.isInDoubt = false;
    }
    if (selection.readsState) this.listen();
  }

  /** After a commit: makes up for the dispatches that came before it was listening. */
  catchUp(): void {
    const { timeline, hub, onScreen } = this;
    if (!onScreen?.readsState) return;
    this.listen();
    timeline.sendHeld();
    if (this.isBehind()) return this.rerender!({ isCommitted: true });
    if (onScreen.seen === hub.stamp || this.places) return;

    const isPending = this.isAffectedAt(hub);
    this.setPending(isPending);
    if (isPending && !this.awaitsRender()) {
      this.mustJoinTransition = true;
      this.rerender!({ isCommitted: true });
    }
  }

  leave(): void {
    this.stopListening();
    this.setMark(undefined);
    this.setPending(false);
  }

  wake(): void {
    if (this.checkedAt === this.hub.version || !this.isListening) return;
    this.checkedAt = this.hub.version;
    // On React 18 it renders in any case, so only an object's identity is worth keeping up.
    if (!readContext && !isObject(this.shown)) return;
    // A render that has suspended is tried again, as the new state may get it through.
    if (this.tickets[0]?.isCommitted) this.askForRender();
    if (this.isHeldBack()) this.wakeWithOldProps();
    else this.setLatest(this.readOrFail());
  }

  isHeldBack(): boolean {
    const { parent, timeline } = this;
    if (!parent) return false;
    if (timeline.currentTicket) parent.wake();
    if (timeline.pending.size === 0) return false;
    return timeline.pending.has(parent) || parent.isHeldBack();
  }

  askForRender(): void {
    const ticket = this.timeline.currentTicket!;
    if (!readContext || this.tickets.at(-1) === ticket) return;
    if (this.tickets[0]?.isCommitted) this.tickets = this.tickets.filter((old) => !old.isCommitted);
    this.tickets.push(ticket);
    this.rerender!(ticket);
  }

  willRenderIn({ tickets, isUrgent }: Draft): boolean {
    if (this.hasSummons && !isUrgent) return true;
    return this.tickets.some((ticket) => ticket.isCommitted || tickets.has(ticket));
  }

  isAffectedAt(snapshot: Snapshot): boolean {
    if (!this.parent?.movesAt(snapshot)) return this.movesAt(snapshot);
    if (unchangedReadsAt(this, snapshot)) return false;
    return !mayRunAt(this, snapshot) || !holdsAt(this.onScreen!, snapshot);
  }

  /** Whether it shows an older state than the screen's, as after hydrating late. */
  isBehind(): boolean {
    const { frame } = this.timeline.committed;
    const onScreen = this.onScreen!;
    if (onScreen.seen === frame.stamp) return false;
    if (this.parent?.isBehind() || !holdsAt(onScreen, frame)) return true;
    onScreen.seen = frame.stamp;
    return false;
  }

  private awaitsRender(): boolean {
    return this.hasSummons || this.tickets.length > 0;
  }

  private wakeWithOldProps(): void {
    const { hub } = this;
    // One that is pending has a render coming, and `advanceUrgently` sees to any other it needs.
    if (this.places || this.timeline.pending.has(this)) return;
    const reads = unchangedReadsAt(this, hub);
    if (!reads) return this.setLatest(mayRunAt(this, hub) ? this.readOrFail() : {});
    this.follow(copyOf(this.onScreen!));
    this.latest = this.shown;
    this.startSkipping(reads);
  }

  private setLatest(value: unknown): void {
    if (Object.is(value, this.latest)) return;
    this.latest = value;
    this.setPending(!Object.is(value, this.shown));
    this.askForRender();
  }

  /** Whether this or a connected ancestor would show something else at `snapshot`. */
  private movesAt(snapshot: Snapshot): boolean {
    if (this.parent?.movesAt(snapshot)) return true;
    const { stamp } = snapshot;
    if (!this.move || this.move.stamp !== stamp) {
      this.move = { stamp, moves: !holdsAt(this.onScreen!, snapshot) };
    }
    return this.move.moves;
  }

  private setMark(mark: Mark | undefined): void {
    if (this.mark) this.mark.readerCount--;
    if (mark) mark.readerCount++;
    this.mark = mark;
  }

  private setPending(isPending: boolean): void {
    if (isPending) this.timeline.pending.add(this);
    else this.timeline.pending.delete(this);
  }
}
