import type { PersistOptions, PersistStorage } from '../options.js';

/** The global object of a page or a worker. Node has locks and channels too, but no tabs. */
export function getBrowser(): Partial<typeof globalThis> | undefined {
  return globalThis.window ?? ('WorkerGlobalScope' in globalThis ? globalThis : undefined);
}

/** The storage is looked up on use, since a browser that blocks it throws on the mere access. */
export const storageOf = ({ storage }: PersistOptions): PersistStorage =>
  storage ?? window.localStorage;
