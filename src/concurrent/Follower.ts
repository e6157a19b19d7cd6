import { findReads } from '../selection/probe.js';
import { Reader } from '../selection/Reader.js';
import { readSame } from '../selection/readIndex.js';
import { copyOf, type Selection, type Snapshot } from '../selection/Selection.js';
import type { Read } from '../selection/View.js';
import { isObject } from '../store/core/objects.js';
import type { Ticket } from './frames.js';
import { holdsAt } from './holdsAt.js';
import { readContext } from './readContext.js';
import type { Draft, Rider, Timeline } from './Timeline.js';

/**
 * A reader under ConcurrentProvider. Its `selection` follows the store, which may be ahead of the
 * screen. Below a connected ancestor that is about to change, it cannot run its selector, as its
 * props may be old. It then renders, unless a probe of the screen's state shows there is no need.
 */
export class Follower extends Reader implements Rider {
  /** Whether its last render, committed or not, read the mark. */
  isInDoubt = false;
  /** Set when no dispatch has woken it for a change that is still to come. */
  mustReadMark = false;
  private onScreen: Selection | undefined = undefined;
  private readsMark = false;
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

  commit(selection: Selection, readsMark: boolean, rerender: (ticket: Ticket) => void): void {
    this.follow(selection === this.onScreen ? this.selection! : copyOf(selection));
    if (selection !== this.onScreen) this.latest = selection.value();
    this.onScreen = selection;
    this.shown = selection.value();
    this.readsMark = readsMark;
    this.mustReadMark = false;
    this.rerender = rerender;
    this.move = undefined;
    if (this.tickets.length > 0)
      this.tickets = this.tickets.filter((ticket) => !ticket.isCommitted);
    if (selection.seen === this.hub.stamp) this.timeline.pending.delete(this);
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
    if (isPending && !this.readsMark && this.tickets.length === 0) {
      this.mustReadMark = true;
      this.rerender!({ isCommitted: true });
    }
  }

  leave(): void {
    this.stopListening();
    this.setPending(false);
  }

  wake(): void {
    if (this.checkedAt === this.hub.version || !this.isListening) return;
    this.checkedAt = this.hub.version;
    // On React 18 it renders in any case, so only an object's identity is worth keeping up.
    if (!readContext && !isObject(this.shown)) return;
    // A render that has suspended is tried again, as the new state may get it through.
    if (this.tickets[0]?.isCommitted) this.askForRender();
    if (this.isHeldBack()) return this.wakeWithoutSelecting();

    const before = this.latest;
    this.latest = this.readOrFail();
    if (Object.is(this.latest, before)) return;
    this.setPending(!Object.is(this.latest, this.shown));
    this.askForRender();
  }

  isHeldBack(): boolean {
    const { parent, timeline } = this;
    if (!parent) return false;
    if (timeline.current) parent.wake();
    if (timeline.pending.size === 0) return false;
    return timeline.pending.has(parent) || parent.isHeldBack();
  }

  askForRender(): void {
    const { ticket } = this.timeline.current!;
    if (!readContext || this.tickets.at(-1) === ticket) return;
    if (this.tickets[0]?.isCommitted) this.tickets = this.tickets.filter((old) => !old.isCommitted);
    this.tickets.push(ticket);
    this.rerender!(ticket);
  }

  willRenderIn({ tickets, isUrgent }: Draft): boolean {
    if (this.readsMark && !isUrgent) return true;
    return this.tickets.some((ticket) => ticket.isCommitted || tickets.has(ticket));
  }

  isAffectedAt(snapshot: Snapshot): boolean {
    if (!this.parent?.movesAt(snapshot)) return this.movesAt(snapshot);
    return !this.isUnchanged(
      this.probeScreen(),
      this.timeline.committed.frame.state,
      snapshot.state,
    );
  }

  private wakeWithoutSelecting(): void {
    if (this.places) return;
    const { committed, current, pending } = this.timeline;
    const reads = this.probeScreen();
    if (!pending.has(this) && this.isUnchanged(reads, committed.frame.state, current!.to)) {
      this.follow(copyOf(this.onScreen!));
      this.latest = this.shown;
      this.file(reads!);
    } else if (!pending.has(this) || !this.isUnchanged(reads, current!.from, current!.to)) {
      this.latest = {};
      this.setPending(true);
      this.askForRender();
    }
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

  /** Whether it shows an older state than the screen's, as after hydrating late. */
  private isBehind(): boolean {
    const { frame } = this.timeline.committed;
    const onScreen = this.onScreen!;
    if (onScreen.seen === frame.stamp) return false;
    if (this.parent?.isBehind() || !holdsAt(onScreen, frame)) return true;
    onScreen.seen = frame.stamp;
    return false;
  }

  private probeScreen(): Read[] | undefined {
    const { tracking, containers } = this.hub;
    const selection = this.onScreen!;
    if (!tracking || !selection.isTrackable || this.isBehind()) return undefined;
    const { state } = this.timeline.committed.frame;
    const expected = selection.result;
    // One that the store still holds may be among the component's props.
    return findReads({ selection, state, expected, containers, mayOpen: (it) => it.isReplaced });
  }

  private isUnchanged(reads: Read[] | undefined, a: unknown, b: unknown): boolean {
    return !!reads && readSame(reads, a, b, this.hub.containers);
  }

  private setPending(isPending: boolean): void {
    if (isPending) this.timeline.pending.add(this);
    else this.timeline.pending.delete(this);
  }
}
