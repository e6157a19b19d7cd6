import type { PersistedState } from './PersistedState.js';

/** `store.persist`. Its promises never reject: failures go to `onError`. */
export interface Persistor {
  /** Resolves when the read has ended. Unless it failed, any saved state is then in the store. */
  ready: Promise<void>;
  /** Whether the read has ended. With sync storage, true when `createStore` returns. */
  readonly isReady: boolean;
  /** Writes any unsaved change now. */
  flush(): Promise<void>;
  /** Removes the saved text. The state stays, and its next change is saved. */
  clear(): Promise<void>;
  /**
   * Logs out, in every tab: each slice but those of `keepOnPurge` returns to its reducer's default,
   * and what was saved is removed. Saving goes on.
   */
  purge(): Promise<void>;
}

/** Speaks for all of a store's `persist` enhancers. */
export function createPersistor(persisted: PersistedState): Persistor {
  const { items } = persisted;
  const ready = Promise.all(items.map((item) => item.ready)).then(() => {});
  const flush = (): Promise<void> => Promise.all(items.map((item) => item.flush())).then(() => {});

  return {
    ready,
    get isReady() {
      return items.every((item) => item.isReady);
    },
    flush,
    async clear() {
      await persisted.clear();
      await flush();
    },
    async purge() {
      persisted.purge();
      await flush();
    },
  };
}
