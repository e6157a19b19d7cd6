import type { OpaqueCreator, OpaqueReducer, Portable } from '../store/core/types.js';
import { ambient, COPYING, SERVER_STATE, type EngineStore } from '../store/internals.js';
import { Keeper } from './Keeper.js';
import { linkToStore } from './link.js';
import { assertPersistOptions, type PersistOptions } from './options.js';
import { warnOfDottedPaths } from './parts.js';
import { createPersistor, joinPersistors, type Persistor } from './persistor.js';

type PersistedStore = EngineStore & { persist?: Persistor };

function hasStorage({ key, storage }: PersistOptions): boolean {
  const hasWindow = typeof window === 'object';
  if (storage || (hasWindow && 'Storage' in window)) return true;
  // A server has no window, and is right to save nothing.
  const isApp = hasWindow || globalThis.navigator?.product === 'ReactNative';
  if (process.env.NODE_ENV !== 'production' && isApp) {
    console.warn(
      `persist "${key}": there is no localStorage here, so nothing is saved. Pass the storage ` +
        'option: in React Native, storage: AsyncStorage.',
    );
  }
  return false;
}

/**
 * An enhancer that restores the state from a storage, and saves it as it changes.
 *
 * @example
 * const store = createStore(reducers, { enhancers: [persist({ key: 'app' })] });
 */
export function persist(options: PersistOptions): Portable<{ persist: Persistor }>['enhancer'] {
  assertPersistOptions(options);

  const enhancer =
    (create: OpaqueCreator) =>
    (reducer: OpaqueReducer, preloadedState: unknown): PersistedStore => {
      // A Provider's copy is independent, so it neither reads nor overwrites the original's key.
      if (ambient[COPYING] || !hasStorage(options)) {
        return { persist: joinPersistors([]), ...create(reducer, preloadedState) };
      }

      const link = linkToStore(create, reducer, preloadedState);
      const store: PersistedStore = link.store;
      if (process.env.NODE_ENV !== 'production') warnOfDottedPaths(options, store.getState());
      const keeper = new Keeper(link, options);
      const own = createPersistor(keeper, link);
      return {
        ...store,
        [SERVER_STATE]: () => keeper.getServerState(),
        persist: store.persist ? joinPersistors([own, store.persist]) : own,
      };
    };
  return enhancer as unknown as ReturnType<typeof persist>;
}
