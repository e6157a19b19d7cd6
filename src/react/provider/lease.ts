import type { Store } from '../../store/core/types.js';
import { INTERNALS, type EngineStore, type Internals } from '../../store/internals.js';

/** One Provider's hold on a store. It is made in render, and takes effect only at commit. */
export interface Lease {
  /** What the children see, before and after the claim. */
  store: EngineStore;
  firstState: unknown;
  /** Whether a claim made now would have to make a copy. */
  isContested(): boolean;
  /** Takes the store or makes the copy, and calls `onload`. May be repeated. */
  claim(): void;
  release(): void;
  /** Runs the clean-up of `onload` if no Provider is left. */
  unload(): void;
}

export function createLease(source: EngineStore, isOwn: boolean): Lease {
  let running = source;
  let internals = source[INTERNALS] ?? ({ isShared: true, holders: new Set() } as Internals);
  let isClaimed = false;
  const mayCopy = !isOwn && !internals.isShared;
  const isContested = (): boolean => mayCopy && !isClaimed && !!internals.holders.size;

  const forwarders = {
    dispatch: (...args: Parameters<Store['dispatch']>) => running.dispatch(...args),
    subscribe: (listener: () => void) => running.subscribe(listener),
    getState: () => running.getState(),
  } as Pick<Store, 'dispatch' | 'getState' | 'subscribe'>;
  const store = mayCopy ? { ...source, ...forwarders } : source;

  function unload(): void {
    const { loaded, holders } = internals;
    if (typeof loaded === 'function' && !holders.size) {
      internals.loaded = false;
      loaded();
    }
  }

  return {
    store,
    firstState: isContested() ? internals.getStartingState() : source.getState(),
    isContested,
    unload,
    claim() {
      if (isContested()) {
        running = internals.copy();
        internals = running[INTERNALS]!;
        for (const key of Reflect.ownKeys(store)) delete store[key as keyof EngineStore];
        Object.assign(store, running, forwarders);
      }
      // A Provider replaced in this very commit has yet to clean up.
      if (!isClaimed) unload();
      isClaimed = true;
      internals.holders.add(unload);
      if (source.onload && !internals.loaded) {
        const { dispatch, subscribe, getState } = running;
        internals.loaded =
          source.onload({ state: getState(), dispatch, subscribe, getState }) || true;
      }
    },
    release() {
      internals.holders.delete(unload);
      // For a Provider that unmounts while hidden, whose later effects never run.
      void Promise.resolve().then(unload);
    },
  };
}
