import type { Keeper } from './Keeper.js';
import type { StoreLink } from './link.js';

/** `store.persist`. Its promises never reject: failures go to `onError`. */
export interface Persistor {
  /** Resolves when the read has ended, and any saved state is in the store. */
  ready: Promise<void>;
  /** Whether the read has ended. With sync storage, true when `createStore` returns. */
  readonly isReady: boolean;
  /** Writes any unsaved change now. */
  flush(): Promise<void>;
  /** Removes the saved text. The state stays, and its next change is saved. */
  clear(): Promise<void>;
  /**
   * For logout. Removes the saved text, its backups, and the saved slices that no reducer owns,
   * from memory too. Saving goes on.
   */
  purge(): Promise<void>;
}

/** Starts the first read. */
export function createPersistor(keeper: Keeper, link: StoreLink): Persistor {
  const { archive } = keeper;
  const loading = keeper.load();
  let isReady = !loading;
  const ready = Promise.resolve(loading).then(() => void (isReady = true));

  // Waiting also lets an open transaction end, so that half of one is never saved.
  const flush = (): Promise<void> => archive.scheduler.flush(ready.then(link.catchUp));

  return {
    ready,
    get isReady() {
      return isReady;
    },
    flush,
    async clear() {
      // A change made after this call is saved. What a slow read brings is no such change.
      if (!isReady) await ready;
      link.catchUp();
      archive.remove('text');
      keeper.dropParked();
      for (const key of keeper.keys()) archive.unstored.add(key);
      archive.plan();
      await flush();
    },
    async purge() {
      link.catchUp();
      archive.remove('all');
      keeper.dropUnowned();
      archive.plan();
      await flush();
    },
  };
}

/** One persistor that speaks for several, or for none. */
export function joinPersistors(persistors: Persistor[]): Persistor {
  const each = async (call: (persistor: Persistor) => Promise<void>): Promise<void> => {
    await Promise.all(persistors.map(call));
  };
  return {
    ready: each(({ ready }) => ready),
    get isReady() {
      return persistors.every(({ isReady }) => isReady);
    },
    flush: () => each(({ flush }) => flush()),
    clear: () => each(({ clear }) => clear()),
    purge: () => each(({ purge }) => purge()),
  };
}
