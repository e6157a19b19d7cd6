import { reportMountChange, type Reader } from '../react/hooks/useSelector.js';
import { NOTHING, resultAt, type Selection, type StampedState } from '../react/selection.js';
import { isObject } from '../redux/objects.js';
import type { Unsubscribe } from '../redux/reduxTypes.js';
import type { ConcurrentStore, ProviderRender, RenderingReader } from './ConcurrentStore.js';
import { hasSameValueAt } from './hasSameValueAt.js';
import type { QueuedUpdate } from './providerState.js';

/** Stands in for the value of a selector that threw, or that was not allowed to run. Two such are no change. */
const UNKNOWN = {};

/** React keeps every update of a suspended component, so a reader queues only so many. */
const MAX_MISSED_UPDATES = 20;

/** A hook or connected component under ConcurrentProvider. */
export class ConcurrentReader implements RenderingReader {
  readonly isHook: boolean;
  /** The selection of the last commit, and the value that it had then. */
  committed: Selection | undefined = undefined;
  private shown: unknown = NOTHING;
  /** A copy of that selection, which follows the store's latest state. */
  private selection: Selection | undefined = undefined;
  /** A hook's selection in its last render, until a commit. */
  private rendered: Selection | undefined = undefined;
  private isUnmounted = false;
  /** Whether its last commit read the context, so that it renders whenever the Provider does. */
  private readsContext = false;
  private queueUpdate: ((update: QueuedUpdate) => void) | undefined = undefined;
  /** The updates that it has queued and has yet to commit. */
  private updates: QueuedUpdate[] = [];
  private missedUpdates = 0;
  /** The listener of `useSyncExternalStore`, which asks React for a render and queues nothing. */
  private listener: (() => void) | undefined = undefined;
  /** Counts the calls of `retry`. */
  retries = 0;
  /** Its value for the store's latest state, as of the state with the stamp `wokenAt`. */
  private latest: unknown = undefined;
  private wokenAt: unknown = NOTHING;
  /** The last answer of `changesAt`, which each connected child asks for. */
  private lastCheck: { stamp: unknown; changes: boolean } | undefined = undefined;

  constructor(
    private readonly store: ConcurrentStore,
    private readonly plain: Reader,
    private readonly parent: ConcurrentReader | undefined,
  ) {
    this.isHook = !plain.connection;
  }

  /** A component that is connected with no `mapStateToProps` does not. */
  get readsState(): boolean {
    return this.isHook || !!this.plain.connection!.mapState;
  }

  get hasUpdates(): boolean {
    return this.updates.length > 0;
  }

  /** Called on a dispatch. Queues an update if the value may have changed. */
  wake(): void {
    const { stamp } = this.store.hub.readState();
    if (this.wokenAt === stamp || this.isUnmounted) return;
    this.wokenAt = stamp;
    // On React 18 a hook renders in any case, so only an object's identity is worth keeping up.
    if (!this.queueUpdate && this.isHook && !isObject(this.shown)) return;
    // `mapStateToProps` must not meet a new state with old props, so its wrapper just renders.
    const mustWait = !this.isHook && this.isHeldBack();
    const value = mustWait ? UNKNOWN : this.readLatest();
    // An update that the Provider committed without this component means that it has suspended or
    // is hidden. Any new state may get it through.
    const isBehind = this.updates[0]?.isCommitted;
    if (!mustWait && !isBehind && Object.is(value, this.latest)) return;

    this.latest = value;
    if (isBehind && ++this.missedUpdates > MAX_MISSED_UPDATES) {
      return void this.store.readersToRetry.add(this);
    }
    // One missed update shows that it is behind. Keeping more would let the list grow while hidden.
    if (isBehind) this.updates = this.updates.filter((it, index) => index === 0 || !it.isCommitted);
    this.updates.push(this.store.currentUpdate!);
    this.queueUpdate?.(this.store.currentUpdate!);
  }

  readonly subscribe = (listener: () => void): Unsubscribe => {
    this.listener = listener;
    return () => void (this.listener = undefined);
  };

  retry(): void {
    this.retries++;
    this.listener?.();
  }

  /** Whether a connected ancestor has a render coming, and may then pass down other props. */
  private isHeldBack(): boolean {
    const { parent } = this;
    if (!parent) return false;
    // The dispatch may not have reached the parent yet.
    parent.wake();
    return parent.hasUpdates || parent.isHeldBack();
  }

  isLeftOutOf({ stamped, updates }: ProviderRender): boolean {
    if (this.readsContext || this.isKnownToHoldAt(stamped)) return false;
    // A missed update renders the component as soon as it is revealed.
    if (this.updates.some((update) => update.isCommitted || updates.has(update))) return false;
    return this.isHook ? !hasSameValueAt(this.committed!, stamped) : this.changesAt(stamped);
  }

  /** Whether this reader has queued an update that `render` does not include. */
  rendersAfter(render: ProviderRender): boolean {
    return this.updates.some((update) => !update.isCommitted && !render.updates.has(update));
  }

  /** The selection that a render starts from. An equal result must keep the identity on screen. */
  startFrom(wanted: Selection): Selection {
    const { committed } = this;
    if (!committed || !this.isHook) return wanted;
    if (committed.selector === wanted.selector && committed.equal === wanted.equal)
      return committed;
    return { ...wanted, result: this.shown, seen: NOTHING };
  }

  /** `selection` with its result for `stamped`. React may discard the render, so that is a copy. */
  selectAt(selection: Selection, stamped: StampedState): Selection {
    if (selection.seen === stamped.stamp) return selection;
    if (selection === this.committed && this.isKnownToHoldAt(stamped)) {
      // This is safe even if React discards the render, as the result is right for both states.
      selection.seen = stamped.stamp;
      return selection;
    }
    // The selector may have run on this state already, when the reader was woken.
    const hasRun = selection === this.committed && this.selection!.seen === stamped.stamp;
    const source = hasRun ? this.selection! : selection;
    const copy = this.committed ? { ...source } : source;
    resultAt(copy, stamped);
    if (this.isHook) this.keepRenderedResult(copy);
    return copy;
  }

  /** A component may set its own state as it renders, and must then get the same new result again. */
  private keepRenderedResult(selection: Selection): void {
    const { rendered } = this;
    const { selector, equal, result, seen } = selection;
    this.rendered = selection;
    if (!rendered || rendered.seen !== seen || Object.is(result, this.shown)) return;
    if (rendered.selector === selector || equal?.(rendered.result, result)) {
      selection.result = rendered.result;
    }
  }

  /** Records what is on screen. React 18 needs no `queueUpdate`, as it renders every reader. */
  commit(selection: Selection, readsContext: boolean, queueUpdate?: typeof this.queueUpdate): void {
    if (selection !== this.committed) {
      this.committed = selection;
      this.shown = this.latest = selection.result;
      this.lastCheck = undefined;
      this.selection = { ...selection };
      // `latest` must include any pending transition, or the next urgent dispatch would see a change.
      if (this.isHook) this.latest = this.readLatest();
    }
    this.rendered = undefined;
    this.missedUpdates = 0;
    this.readsContext = readsContext;
    this.queueUpdate = queueUpdate;
    if (this.hasUpdates) this.updates = this.updates.filter((it) => !it.isCommitted);
    if (this.readsState && !this.isUnmounted) this.store.readers.add(this);
  }

  /** On some renderers hiding unmounts a reader, which has then missed dispatches when it shows again. */
  mount(): void {
    if (!this.isUnmounted) return;
    this.isUnmounted = false;
    reportMountChange(this.plain, true);
    if (!this.readsState) return;
    this.store.readers.add(this);
    this.latest = this.readLatest();
    const isStale = !hasSameValueAt(this.committed!, this.store.committed.stamped);
    if (isStale) this.queueUpdate?.({ isCommitted: true });
  }

  unmount(): void {
    this.isUnmounted = true;
    reportMountChange(this.plain, false);
    this.store.readers.delete(this);
  }

  /** An error is swallowed. If the component stays, its selector throws again as it renders. */
  private readLatest(): unknown {
    try {
      return resultAt(this.selection!, this.store.hub.readState());
    } catch {
      return UNKNOWN;
    }
  }

  /** Whether the value on screen is known to be right for `stamped`, with no run of the selector. */
  private isKnownToHoldAt({ stamp }: StampedState): boolean {
    const hasRead = stamp === this.store.hub.readState().stamp && this.selection!.seen === stamp;
    return hasRead && Object.is(this.latest, this.shown);
  }

  /** Whether this or a connected ancestor has another value at `stamped`. Ancestors go first. */
  private changesAt(stamped: StampedState): boolean {
    const { stamp } = stamped;
    if (!this.lastCheck || this.lastCheck.stamp !== stamp) {
      const changes =
        !!this.parent?.changesAt(stamped) ||
        !(this.isKnownToHoldAt(stamped) || hasSameValueAt(this.committed!, stamped));
      this.lastCheck = { stamp, changes };
    }
    return this.lastCheck.changes;
  }
}
