// How a dispatch reaches the screen under ConcurrentProvider:
//
// 1. `sendChanges` sets the Provider's React state (providerState.ts). It also wakes the readers,
//    and each whose value has changed sets a state of its own (ConcurrentReader.ts). React gives
//    all those updates the priority of the dispatch, and so renders them together.
// 2. The Provider renders first, and `startRender` notes which state of the store it has.
// 3. Each reader that renders works out which state is its render's (useConcurrentValue.ts).
// 4. `commit` notes that the state is on screen.
import { createHub, withStamp, type Hub } from '../react/hub.js';
import type { Hydration } from '../react/provider/hydration.js';
import type { StampedState } from '../react/selection.js';
import { subscribeToNothing } from '../react/useIsHydrating.js';
import type { Unsubscribe } from '../redux/reduxTypes.js';
import type { EngineStore, Step } from '../shared/internals.js';
import { subscribeToSteps } from '../shared/storeChanges.js';
import {
  createUpdater,
  uncommittedUpdatesOf,
  type ProviderState,
  type QueuedUpdate,
  type Updater,
} from './providerState.js';
import { silenceTransitionWarning } from './silenceTransitionWarning.js';

/** One render of the Provider. */
export interface ProviderRender {
  stamped: ProviderState;
  /** The updates that this render includes and the screen does not. */
  updates: Set<QueuedUpdate>;
  /** Changing `hooks` renders every hook, and changing `connects` every `connect` wrapper. */
  forcedRenders: { hooks: number; connects: number };
}

/** What the store needs from a reader. */
export interface RenderingReader {
  readonly isHook: boolean;
  /** Tells it of a dispatch. */
  wake(): void;
  /** Whether it has another value in this render, and yet nothing would make React render it. */
  isLeftOutOf(render: ProviderRender): boolean;
}

/** A store as React sees it: its latest state, the one on screen, and the one being rendered. */
export class ConcurrentStore {
  /** Follows the store's latest state. */
  readonly hub: Hub;
  readonly readers = new Set<RenderingReader>();
  committed: ProviderRender;
  /** The Provider's last render, unless that has committed. React may have put it aside. */
  workInProgress: ProviderRender | undefined;
  /** Set while the readers are being told of a dispatch. */
  currentUpdate: QueuedUpdate | undefined;
  /** The readers that have been suspended for long, and are rendered after each commit instead. */
  readonly readersToRetry = new Set<{ retry(): void }>();
  private sentState: unknown;
  private unsentSteps: Step[] = [];
  private setProviderState: ((updater: Updater) => void) | undefined;

  constructor(
    readonly store: EngineStore,
    private readonly hydration: Hydration,
    firstState: unknown,
  ) {
    const sentStates = { getState: () => this.sentState, subscribe: subscribeToNothing };
    this.hub = createHub(sentStates);
    this.committed = {
      stamped: { owner: this, ...this.setLatestState(firstState) },
      updates: new Set(),
      forcedRenders: { hooks: 0, connects: 0 },
    };
  }

  /** Swaps the first state, before any dispatch has been sent. */
  startFrom(state: unknown): void {
    Object.assign(this.committed.stamped, this.setLatestState(state));
  }

  subscribe(setProviderState: (updater: Updater) => void): Unsubscribe {
    this.setProviderState = setProviderState;
    return subscribeToSteps(this.store, (steps) => {
      for (const step of steps) this.unsentSteps.push(step);
      // React takes no update from a boundary that dispatches as it hydrates.
      if (this.hydration.isRendering()) void Promise.resolve().then(() => this.sendChanges());
      else this.sendChanges();
    });
  }

  /** Hands React whatever the store has done since the last call. */
  sendChanges(): void {
    const [from, to] = [this.sentState, this.store.getState()];
    // An action that changed nothing in the store may yet change the older state on screen.
    if (!this.setProviderState || (Object.is(from, to) && this.unsentSteps.length === 0)) return;
    const change = { from, to, steps: this.unsentSteps.splice(0) };
    const update = { isCommitted: false };
    this.setProviderState(createUpdater(this, change, this.setLatestState(to).stamp, update));

    this.currentUpdate = update;
    this.hub.notify();
    for (const reader of this.readers) reader.wake();
    this.currentUpdate = undefined;
    if (process.env.NODE_ENV !== 'production') silenceTransitionWarning();
  }

  /** Called as the Provider renders, which is before any reader in the same render. */
  startRender(stamped: ProviderState): ProviderRender {
    const { committed } = this;
    this.workInProgress = undefined;
    if (stamped === committed.stamped) return committed;

    const forcedRenders = { ...committed.forcedRenders };
    const render = { stamped, updates: uncommittedUpdatesOf(stamped), forcedRenders };
    // No reader can differ if the state is the one on screen, but `commit` must still get the updates.
    if (stamped.stamp === committed.stamped.stamp) return render;

    // Readers are woken by changes to the latest state. This render may have a state that the store
    // never had, and it is too late to wake a reader for that alone.
    for (const reader of this.readers) {
      if (reader.isLeftOutOf(render)) forcedRenders[reader.isHook ? 'hooks' : 'connects']++;
    }
    return (this.workInProgress = render);
  }

  /** The state of the render in which the Provider's context has this stamp. */
  stateWith(stamp: unknown): StampedState {
    const { workInProgress, committed } = this;
    return (workInProgress?.stamped.stamp === stamp ? workInProgress! : committed).stamped;
  }

  commit(render: ProviderRender): void {
    for (const update of render.updates) update.isCommitted = true;
    render.updates.clear();
    render.stamped.previous = undefined;
    this.committed = render;
    this.workInProgress = undefined;
  }

  retryReaders(): void {
    for (const reader of this.readersToRetry) reader.retry();
    this.readersToRetry.clear();
  }

  private setLatestState(state: unknown): StampedState {
    this.sentState = state;
    return withStamp(this.hub, state);
  }
}
