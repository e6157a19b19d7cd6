import { hasOwn } from '../../redux/objects.js';
import type { PersistOptions, PersistStorage } from '../persistOptions.js';

/** React Native has a `window` too, but no document. */
export const isNativeApp = (): boolean =>
  typeof document === 'undefined' &&
  (typeof window === 'object' || globalThis.navigator?.product === 'ReactNative');

/** The global object of a page or a worker. Node has locks and channels too, but no tabs. */
export function getBrowser(): Partial<typeof globalThis> | undefined {
  if (typeof document === 'object') return globalThis.window;
  return 'WorkerGlobalScope' in globalThis ? globalThis : undefined;
}

/** The storage is looked up on use, since a browser that blocks it throws on the mere access. */
export function storageOf({ storage }: PersistOptions): PersistStorage {
  if (storage === 'session') return window.sessionStorage;
  return storage === undefined ? window.localStorage : storage!;
}

/** Whether there is somewhere to save. A server's Web Storage would be shared by all its requests. */
export function hasStorage(options: PersistOptions): boolean {
  const { storage } = options;
  if (typeof window !== 'object')
    return !!storage && storage !== 'session' && !isWebStorage(storage);
  try {
    return !!storageOf(options);
  } catch {
    // The storage is blocked for now, which its first read will report.
    return true;
  }
}

/** Whether the key has a text, which Web Storage tells with no read. Undefined for other storages. */
export function hasWebStorageText(options: PersistOptions): boolean | undefined {
  try {
    const storage = storageOf(options);
    return isWebStorage(storage) ? hasOwn(storage, options.key) : undefined;
  } catch {
    // The storage is blocked.
    return undefined;
  }
}

const isWebStorage = (storage: unknown): boolean =>
  typeof Storage === 'function' && storage instanceof Storage;

/** The keys under which a purge leaves its time start with this. */
export const purgeKeyOf = (key: string): string => `${key}.purged`;

/** Where a purge leaves its time. No other tab could read it in a `sessionStorage`. */
export function purgePlaceOf(options: PersistOptions): [PersistStorage, string] {
  const [storage, key] = [storageOf(options), purgeKeyOf(options.key)];
  const isSession = isWebStorage(storage) && storage === window.sessionStorage;
  return isSession ? [window.localStorage ?? storage, `${key}.session`] : [storage, key];
}

/** An app saves here while its own key holds a newer version's text. */
export const sideKeyOf = (key: string): string => `${key}.older`;
