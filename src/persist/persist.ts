import { assertFunction } from '../store/core/errors.js';
import type { OpaqueReducer, Store, StoreEnhancer } from '../store/core/types.js';
import { ambient, COPYING, SERVER_STATE } from '../store/internals.js';
import { ActionLog } from './actionLog.js';
import { report } from './failures.js';
import { load } from './load.js';
import { assertPersistOptions, type PersistOptions, type PersistStorage } from './options.js';
import { SavedSlices } from './savedSlices.js';
import { createWriter } from './writer.js';

/** `store.persist`. Its promises never reject: failures go to `onError`. */
export interface Persistor {
  /** Resolves when the read has ended, and any saved state is in the store. */
  ready: Promise<void>;
  /** Writes any unsaved change now. */
  flush(): Promise<void>;
  /** Removes the saved text. The state stays, and its next change is saved. */
  clear(): Promise<void>;
}

type Create = (reducer: OpaqueReducer, preloadedState: unknown) => Store<unknown>;

const RESTORE = '@@hookdux/restore';

function createIdlePersistor(): Persistor {
  const done = Promise.resolve();
  return { ready: done, flush: () => done, clear: () => done };
}

function createPersistedStore(
  options: PersistOptions,
  create: Create,
  reducer: OpaqueReducer,
  preloadedState: unknown,
): Store<unknown> & { persist: Persistor } {
  // Looked up on use, since a browser that blocks storage throws on the mere access.
  const getStorage = (): PersistStorage => options.storage ?? window.localStorage;
  const slices = new SavedSlices(options.pick);
  const log = new ActionLog();

  const reduce: OpaqueReducer = (state, action) => slices.reduce(reducer, state, action);
  const rootReducer: OpaqueReducer = (previous, action) => {
    if (action.type === RESTORE) return action.state;
    const state = reduce(previous, action);
    log.add(action);
    return state;
  };

  const store = create(rootReducer, preloadedState);
  const defaults = store.getState();
  const writer = createWriter(getStorage, options, () => slices.snapshot(store.getState()));
  let wasRestored = false;
  let serverState: unknown;

  function restore(saved: unknown, text: string, wasMigrated: boolean): void {
    let stored: unknown;
    let state: unknown;
    try {
      const start = slices.restore(reducer, defaults, saved);
      stored = slices.snapshot(start);
      state = log.replay(reduce, start);
    } catch (error) {
      writer.open(slices.snapshot(defaults), text);
      return report(options, 'the saved state does not fit, so it is kept as a backup', error);
    }
    wasRestored = true;
    try {
      store.dispatch({ type: RESTORE, state });
    } catch (error) {
      report(options, 'a subscriber threw on the restored state', error);
    }
    writer.open(wasMigrated ? undefined : stored);
  }

  function getServerState(): unknown {
    try {
      return wasRestored ? (serverState ??= log.replay(reducer, defaults)) : undefined;
    } catch {
      // An action relied on the saved state, so no server dispatched it.
      return defaults;
    }
  }

  store.subscribe(() => {
    slices.unpark(store.getState());
    writer.schedule();
  });
  const reading = load(getStorage, options, {
    loaded: restore,
    empty: () => writer.open(slices.snapshot(defaults)),
    unusable: (text) => writer.open(slices.snapshot(defaults), text),
  });
  let isReading = reading !== undefined;
  // Even after a sync read, the log takes in what the app's set-up code dispatches.
  const ready = Promise.resolve(reading).then(() => {
    isReading = log.isOpen = false;
  });

  return {
    ...store,
    replaceReducer(next) {
      assertFunction('replaceReducer', 'the reducer', next);
      reducer = next;
      store.replaceReducer(rootReducer);
    },
    [SERVER_STATE]: getServerState,
    persist: {
      ready,
      // Waiting also lets an open transaction end, so that half of one is never saved.
      flush: () => ready.then(writer.flush),
      async clear() {
        // A change made after this call is saved. What a slow read brings is no such change.
        const before = isReading ? undefined : store.getState();
        await ready;
        slices.unpark();
        await writer.clear(slices.snapshot(before ?? store.getState()));
      },
    },
  } as Store<unknown> & { persist: Persistor };
}

/**
 * An enhancer that restores the state from a storage, and saves it as it changes.
 *
 * @example
 * const store = createStore(reducers, { enhancers: [persist({ key: 'app' })] });
 */
export function persist(options: PersistOptions): StoreEnhancer<{ persist: Persistor }> {
  assertPersistOptions(options);
  const enhancer = (create: Create) => (reducer: OpaqueReducer, preloadedState: unknown) => {
    const hasStorage = options.storage ?? (typeof window === 'object' && 'Storage' in window);
    // A Provider's copy is independent, so it neither reads nor overwrites the original's key.
    return hasStorage && !ambient[COPYING]
      ? createPersistedStore(options, create, reducer, preloadedState)
      : { ...create(reducer, preloadedState), persist: createIdlePersistor() };
  };
  return enhancer as StoreEnhancer<{ persist: Persistor }>;
}
