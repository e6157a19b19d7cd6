import type { Store } from './core/types.js';
import { INTERNALS, type EngineStore } from './internals.js';

/** One Provider's hold on a store. It is made in render, and takes effect only at commit. */
export interface Lease {
  /** What the children see, before and after the claim. */
  store: EngineStore;
  /** Whether a claim made now would have to make a copy. */
  isContested(): boolean;
  getFirstState(): unknown;
  /** Takes the store or makes the copy, and calls `onload`. May be repeated. */
  claim(): void;
  release(): void;
  /** Runs the clean-up of `onload` if no Provider is left. */
  unload(): void;
}

export function createLease(source: EngineStore, isOwn: boolean): Lease {
  const internals = source[INTERNALS];
  const mayCopy = !isOwn && internals && !internals.shared;
  let running = source;
  let isClaimed = false;

  const forwarders = {
    dispatch: (...args: Parameters<Store['dispatch']>) => running.dispatch(...args),
    getState: () => running.getState(),
    subscribe: (listener: () => void) => running.subscribe(listener),
  } as Pick<Store, 'dispatch' | 'getState' | 'subscribe'>;
  const store = mayCopy ? { ...source, ...forwarders } : source;
  const isContested = (): boolean => !!mayCopy && !isClaimed && internals.holders.size > 0;
  const firstState = isContested() ? internals!.getStartingState() : source.getState();

  function unload(): void {
    const held = running[INTERNALS];
    const cleanUp = held?.loaded;
    if (typeof cleanUp === 'function' && held!.holders.size === 0) {
      held!.loaded = false;
      cleanUp();
    }
  }

  function claim(): void {
    if (isContested()) {
      running = internals!.copy();
      for (const key of Reflect.ownKeys(store)) Reflect.deleteProperty(store, key);
      Object.assign(store, running, forwarders);
    }
    // A Provider replaced in this very commit has yet to clean up.
    if (!isClaimed) unload();
    isClaimed = true;

    const held = running[INTERNALS];
    held?.holders.add(claim);
    if (held && !held.loaded && source.onload) {
      const { dispatch, getState, subscribe } = running;
      const cleanUp = source.onload({ state: getState(), dispatch, getState, subscribe });
      held.loaded = typeof cleanUp === 'function' ? (cleanUp as () => void) : true;
    }
  }

  function release(): void {
    running[INTERNALS]?.holders.delete(claim);
    // For a Provider that unmounts while hidden, whose later effects never run.
    void Promise.resolve().then(unload);
  }

  return { store, isContested, getFirstState: () => firstState, claim, release, unload };
}
