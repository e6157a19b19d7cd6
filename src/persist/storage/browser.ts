import { hasOwn } from '../../redux/objects.js';
import type { PersistOptions, PersistStorage } from '../persistOptions.js';

/** The global object of a page or a worker. Node has locks and channels too, but no tabs. */
export function getBrowser(): Partial<typeof globalThis> | undefined {
  return globalThis.window ?? ('WorkerGlobalScope' in globalThis ? globalThis : undefined);
}

/** The storage is looked up on use, since a browser that blocks it throws on the mere access. */
export const storageOf = ({ storage }: PersistOptions): PersistStorage =>
  storage ?? window.localStorage;

/** Whether the key has a text, which Web Storage tells with no read. Undefined for other storages. */
export function hasWebStorageText(options: PersistOptions): boolean | undefined {
  try {
    const storage = storageOf(options);
    return storage instanceof Storage ? hasOwn(storage, options.key) : undefined;
  } catch {
    // The storage is blocked, or the platform has no Web Storage.
    return undefined;
  }
}
