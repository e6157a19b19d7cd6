// Persistence has two halves. store/ follows the store, and puts saved slices into it; start there at
// PersistedState.ts. storage/ reads and writes the text. They meet in storage/StorageItem.ts.
import type { OpaqueCreator, OpaqueReducer, Portable } from '../redux/reduxTypes.js';
import { assertCreator } from '../redux/errors.js';
import { SERVER_STATE, type EngineStore } from '../shared/internals.js';
import { assertPersistOptions, type PersistOptions } from './persistOptions.js';
import { hasStorage, isNativeApp } from './storage/browser.js';
import { accessStore } from './store/storeAccess.js';
import { assertNoDottedPaths } from './store/parts.js';
import { PersistedState } from './store/PersistedState.js';
import { createPersistor, type Persistor } from './store/persistor.js';

/** How an enhancer finds the one further in, so that all of a store's enhancers work as one. */
const PERSISTED_STATE = Symbol('hookdux.persistedState');

type PersistedStore = EngineStore & { persist?: Persistor; [PERSISTED_STATE]?: PersistedState };

/** A server has no window, and is right to save nothing. */
function warnOfNoStorage({ key }: PersistOptions): void {
  if (typeof window !== 'object' && !isNativeApp()) return;
  console.warn(
    `persist "${key}": there is no localStorage here, or the storage is null, so nothing is saved. ` +
      'Pass the storage option: in React Native, storage: AsyncStorage.',
  );
}

/**
 * An enhancer that restores the state from a storage, and saves it as it changes. Write
 * `persist<State>(…)` to have `pick` and `omit` checked.
 *
 * @example
 * const store = createStore(reducers, { enhancers: [persist({ key: 'app' })] });
 */
export function persist<State = unknown>(
  options: PersistOptions<State>,
): Portable<{ persist: Persistor }>['enhancer'];
export function persist(options: PersistOptions): Portable<{ persist: Persistor }>['enhancer'] {
  assertPersistOptions(options);

  const enhancer =
    (create: OpaqueCreator) =>
    (reducer: OpaqueReducer, preloadedState: unknown): PersistedStore => {
      assertCreator('persist', create);
      const access = accessStore(create, reducer, preloadedState);
      const store: PersistedStore = access.store;
      assertNoDottedPaths(options, store.getState());
      const persisted = store[PERSISTED_STATE] ?? new PersistedState(access, options);
      persisted.keepOnPurge(options);
      // With no storage, `purge()` is still the logout.
      if (hasStorage(options)) persisted.addStorage(options);
      else if (process.env.NODE_ENV !== 'production') warnOfNoStorage(options);
      return {
        ...store,
        [PERSISTED_STATE]: persisted,
        [SERVER_STATE]: () => persisted.getServerState(),
        persist: createPersistor(persisted),
      };
    };
  return enhancer as unknown as ReturnType<typeof persist>;
}
