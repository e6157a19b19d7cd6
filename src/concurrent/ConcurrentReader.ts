import { Reader, type Parent } from '../react/readers/Reader.js';
import {
  cloneSelection,
  NOTHING,
  type Selection,
  type StampedState,
} from '../react/readers/Selection.js';
import { isObject } from '../redux/objects.js';
import type { Unsubscribe } from '../redux/reduxTypes.js';
import type { ConcurrentStore, ProviderRender, RenderingReader } from './ConcurrentStore.js';
import { hasSameValueAt } from './hasSameValueAt.js';
import type { QueuedUpdate } from './providerState.js';

/** Stands in for the value of a selector that threw, or that was not allowed to run. Two such are no change. */
const UNKNOWN = {};

/** React keeps every update of a suspended component, so a reader queues only so many. */
const MAX_MISSED_UPDATES = 20;

/**
 * A hook or connected component under ConcurrentProvider. Its `selection` follows the store's
 * latest state, which may be ahead of the `committed` one on screen.
 */
export class ConcurrentReader extends Reader implements RenderingReader, Parent {
  declare readonly parent: ConcurrentReader | undefined;
  shown: unknown = NOTHING;
  committed: Selection | undefined = undefined;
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
  /** Its value for the store's latest state, as of the hub's version `wokenAt`. */
  private latest: unknown = undefined;
  private wokenAt = 0;
  /** The last answer of `changesAt`, which each connected child asks for. */
  private lastCheck: { stamp: unknown; changes: boolean } | undefined = undefined;

  constructor(
    private readonly store: ConcurrentStore,
    parent: Parent | undefined,
  ) {
    super(store.hub, parent);
  }

  get isHook(): boolean {
    return this.committed!.isHook;
  }

  get hasUpdates(): boolean {
    return this.updates.length > 0;
  }

  /** Called on a dispatch. Queues an update if the value may have changed. */
  wake(): void {
    if (this.wokenAt === this.hub.version || !this.isListening) return;
    this.wokenAt = this.hub.version;
    // On React 18 a hook renders in any case, so only an object's identity is worth keeping up.
    if (!this.queueUpdate && this.isHook && !isObject(this.shown)) return;
    // `mapStateToProps` must not meet a new state with old props, so its wrapper just renders.
    const mustWait = !this.isHook && !this.isSkipped && this.isHeldBack();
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

  holdsBack(): boolean {
    // The hub may not have reached this reader yet.
    if (this.store.currentUpdate) this.wake();
    return this.hasUpdates || this.isHeldBack();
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

  /** `selection` with its result for `stamped`. React may discard the render, so that is a copy. */
  selectAt<Value>(selection: Selection<Value>, stamped: StampedState): Selection<Value> {
    if (selection.seen === stamped.stamp) return selection;
    if (selection === this.committed && this.isKnownToHoldAt(stamped)) {
      // This is safe even if React discards the render, as the result is right for both states.
      selection.seen = stamped.stamp;
      return selection;
    }
    // The selector may have run on this state already, when the reader was woken.
    const hasRun = selection === this.committed && this.selection!.seen === stamped.stamp;
    const source = hasRun ? (this.selection as Selection<Value>) : selection;
    const copy = this.committed ? cloneSelection(source) : source;
    copy.valueAt(stamped);
    return copy;
  }

  /** Records what is on screen. React 18 needs no `queueUpdate`, as it renders every reader. */
  commit(selection: Selection, readsContext: boolean, queueUpdate?: typeof this.queueUpdate): void {
    if (selection !== this.committed) {
      this.committed = selection;
      this.shown = this.latest = selection.value();
      this.lastCheck = undefined;
      this.follow(cloneSelection(selection));
      // `latest` must include any pending transition, or the next urgent dispatch would see a change.
      if (selection.isHook && selection.seen !== this.hub.stamp) this.latest = this.readLatest();
    }
    this.missedUpdates = 0;
    this.readsContext = readsContext;
    this.queueUpdate = queueUpdate;
    if (this.hasUpdates) this.updates = this.updates.filter((it) => !it.isCommitted);
    if (selection.readsState) this.listen();
  }

  /** StrictMode and hiding may end the effect that unmounts a reader, and then start it again. */
  mount(): void {
    if (this.committed!.readsState) this.listen();
  }

  unmount(): void {
    this.stopListening();
  }

  /** An error is swallowed. If the component stays, its selector throws again as it renders. */
  private readLatest(): unknown {
    try {
      return this.read(this.shown);
    } catch {
      return UNKNOWN;
    }
  }

  /** Whether the value on screen is known to be right for `stamped`, with no run of the selector. */
  private isKnownToHoldAt({ stamp }: StampedState): boolean {
    const hasRead = stamp === this.hub.stamp && (this.isSkipped || this.selection!.seen === stamp);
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
