// A Provider holds its store through a lease, which has four phases.
//
// 1. Render. React may discard a render, so the lease holds nothing yet. If another Provider holds
//    the store, the lease is contested: that one may be staying, or leaving in this very commit.
//    So new children wait rather than start from the wrong state. Server HTML cannot wait.
// 2. Claim, in the first layout effect. Whoever was leaving has left. The lease takes the store,
//    or a copy if it is still held, and calls `onload`. If it was contested, the Provider renders
//    again before the browser paints.
// 3. Release, as the Provider unmounts. The next claim may take the store.
// 4. Unload, after the children's clean-ups. If no holder is left, `onload`'s clean-up runs.
import type { Unsubscribe } from '../../store/core/types.js';
import {
  INTERNALS,
  SUBSCRIBE_TO_STEPS,
  type EngineStore,
  type Internals,
  type StepListener,
} from '../../store/internals.js';
import { subscribeToSteps } from '../../store/updates.js';

export interface Lease {
  /** What the children see, before and after the claim. */
  store: EngineStore;
  /** Whether a claim made now would have to make a copy. */
  isContested(): boolean;
  /** The state that a claim made now would lead to. */
  getExpectedState(): unknown;
  /** May be repeated. */
  claim(): void;
  release(): void;
  unload(): void;
}

type Holding = Pick<Internals, 'holders' | 'loaded' | 'copy'>;

/** `isOwn` says that the store was made for this Provider alone. */
export function createLease(source: EngineStore, isOwn: boolean): Lease {
  let running = source;
  let holding: Holding = source[INTERNALS] ?? { holders: new Set() };
  let isClaimed = false;
  let startingState: unknown;
  const copy = isOwn ? undefined : holding.copy;
  const isContested = (): boolean => !!copy && !isClaimed && holding.holders.size > 0;

  // Whose actions to report is not known until the claim.
  const atClaim = new Set<() => void>();
  function subscribeOnceClaimed(listener: StepListener): Unsubscribe {
    if (isClaimed) return subscribeToSteps(running, listener);
    let unsubscribe: Unsubscribe = () => atClaim.delete(subscribe);
    function subscribe(): void {
      unsubscribe = subscribeToSteps(running, listener);
    }
    atClaim.add(subscribe);
    return () => unsubscribe();
  }

  // Children keep the members that they rendered with, so these must follow the claim.
  const forwarders: Partial<EngineStore> = {
    dispatch: (...args) => running.dispatch(...args),
    subscribe: (listener) => running.subscribe(listener),
    getState: () => running.getState(),
    [SUBSCRIBE_TO_STEPS]: subscribeOnceClaimed,
  };
  const store = copy ? { ...source, ...forwarders } : source;

  function switchToCopy(): void {
    running = copy!();
    holding = running[INTERNALS]!;
    for (const key of Reflect.ownKeys(store)) delete store[key as keyof EngineStore];
    Object.assign(store, running, forwarders);
  }

  function load(): void {
    if (!source.onload || holding.loaded) return;
    const { dispatch, subscribe, getState } = running;
    holding.loaded = {
      result: source.onload({ state: getState(), dispatch, subscribe, getState }),
    };
  }

  function unload(): void {
    const cleanUp = holding.loaded?.result;
    if (typeof cleanUp !== 'function' || holding.holders.size > 0) return;
    holding.loaded = undefined;
    cleanUp();
  }

  const lease: Lease = {
    store,
    isContested,
    getExpectedState() {
      if (!isContested()) return running.getState();
      return (startingState ??= source[INTERNALS]!.getStartingState());
    },
    claim() {
      if (isContested()) switchToCopy();
      // A Provider replaced in this very commit has yet to clean up.
      if (!isClaimed) unload();
      isClaimed = true;
      holding.holders.add(lease);
      atClaim.forEach((subscribe) => subscribe());
      atClaim.clear();
      load();
    },
    release() {
      holding.holders.delete(lease);
      // For a Provider that unmounts while hidden, whose later effects never run.
      void Promise.resolve().then(unload);
    },
    unload,
  };
  return lease;
}
