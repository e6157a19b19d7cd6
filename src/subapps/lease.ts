// A lease is one Provider's hold on a store. Unless a store is shared, only one Provider may hold
// it, and any other runs a copy. A lease has four phases.
//
// 1. Render. React may discard a render, so the lease holds nothing yet. If another Provider holds
//    the store, the lease is called contested. That Provider may be staying, or may be leaving in
//    this very commit, so new children wait rather than start from the wrong state. Children that
//    render on a server, or hydrate, cannot wait.
// 2. Claim. In the first layout effect, any Provider that was leaving has left. The lease takes the
//    store, or a copy if the store is still held, and calls `onload`. If the lease was contested,
//    the Provider renders again before the browser paints.
// 3. Release. As the Provider unmounts, the lease gives the store up for the next claim to take.
// 4. Unload. After the children's clean-ups, the function that `onload` returned runs, unless
//    another Provider holds the store, or has children whose clean-ups are still to come. A Provider
//    that claims the store in the same commit unloads it at once. If `onload` returned no function,
//    the store stays loaded.
import type { Unsubscribe } from '../redux/reduxTypes.js';
import {
  INTERNALS,
  SUBSCRIBE_TO_STEPS,
  type EngineStore,
  type Internals,
  type StepListener,
} from '../shared/internals.js';
import { subscribeToSteps } from '../shared/storeChanges.js';

export interface Lease {
  /** The children use this same object before and after the claim. */
  store: EngineStore;
  /** Tells whether another Provider holds the store, so that a claim made now would make a copy. */
  isContested(): boolean;
  /** Returns the state that the children would see if the claim were made now. */
  getExpectedState(): unknown;
  /** Takes the store or a copy. It is safe to call again, as StrictMode does. */
  claim(): void;
  release(): void;
  /** Says that the children's effects are mounted. Returns what to call after their clean-ups. */
  mountEffects(): () => void;
}

type Holding = Pick<Internals, 'holders' | 'mountedEffects' | 'loaded' | 'copy'>;

/**
 * Makes a lease. `isOwn` means that the store was made for this Provider alone, so it is never
 * copied.
 */
export function createLease(source: EngineStore, isOwn: boolean): Lease {
  let running = source;
  let holding: Holding = source[INTERNALS] ?? { holders: new Set() };
  let isClaimed = false;
  let startingState: unknown;
  // A shared store, and one that hookdux did not make, cannot be copied.
  const makeCopy = isOwn ? undefined : holding.copy;
  const isContested = (): boolean => !!makeCopy && !isClaimed && holding.holders.size > 0;

  // Step listeners wait for the claim, which decides whether they follow the store or a copy.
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

  // Children keep the functions that they got in their first render, so these functions forward to
  // whichever store the claim chooses.
  const forwarders: Partial<EngineStore> = {
    dispatch: (...args) => running.dispatch(...args),
    subscribe: (listener) => running.subscribe(listener),
    getState: () => running.getState(),
    [SUBSCRIBE_TO_STEPS]: subscribeOnceClaimed,
  };
  const store = makeCopy ? { ...source, ...forwarders } : source;

  function switchToCopy(): void {
    running = makeCopy!();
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

  function unloadAfterCleanUps(): void {
    if (!holding.mountedEffects) unload();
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
      // If this Provider replaces another in the same commit, the other has not yet run the
      // clean-up of `onload`. That clean-up must come before `onload` runs again.
      if (!isClaimed) unload();
      isClaimed = true;
      holding.holders.add(lease);
      atClaim.forEach((subscribe) => subscribe());
      atClaim.clear();
      load();
    },
    release() {
      holding.holders.delete(lease);
      // If a Provider unmounts while it is hidden, React never runs the effect that would unload
      // it, so a microtask unloads it instead.
      void Promise.resolve().then(unloadAfterCleanUps);
    },
    mountEffects() {
      holding.mountedEffects = (holding.mountedEffects ?? 0) + 1;
      return () => {
        holding.mountedEffects!--;
        unloadAfterCleanUps();
      };
    },
  };
  return lease;
}
