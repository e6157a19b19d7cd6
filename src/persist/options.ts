import { assertFunction, badInput, misuse } from '../store/core/errors.js';
import { isPlainObject } from '../store/core/objects.js';
import type { Store } from '../store/core/types.js';

/** Saved data has whatever shape an earlier version of the app gave it. */
type Untyped = ReturnType<Store['getState']>;

/** Where the text is kept. Each method may return a promise. */
export interface PersistStorage {
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  setItem(key: string, text: string): unknown;
  removeItem(key: string): unknown;
}

/** The options of `persist`. */
export interface PersistOptions {
  /** The storage key. */
  key: string;
  /** Default: `localStorage`. With none, as on a server, nothing is saved. */
  storage?: PersistStorage | undefined;
  /** The top-level keys to save. Default: all. */
  pick?: readonly string[] | undefined;
  /** The version of your state's shape. Default: 0. */
  version?: number | undefined;
  /** Upgrades a state saved by an older `version`. May return a promise. */
  migrate?: ((state: Untyped, fromVersion: number) => unknown) | undefined;
  /** Turns `{ hookdux, version, state }` into text. Default: `JSON.stringify`. */
  serialize?: ((saved: Untyped) => string) | undefined;
  /** The inverse of `serialize`. Default: `JSON.parse`. */
  deserialize?: ((text: string) => unknown) | undefined;
  /** Hears of every failure to read or write. Default: `console.error`. */
  onError?: ((error: Error) => void) | undefined;
}

const CALLBACKS = ['migrate', 'serialize', 'deserialize', 'onError'] as const;
const OPTIONS = ['key', 'storage', 'pick', 'version', ...CALLBACKS];

export function assertPersistOptions(options: PersistOptions): void {
  if (!isPlainObject(options)) throw badInput('persist', 'an object of options', options);
  for (const name in options) {
    if (!OPTIONS.includes(name)) {
      throw misuse('persist', `unknown option "${name}"; the options are ${OPTIONS.join(', ')}`);
    }
  }
  const { key, storage, pick = [], version = 0 } = options;
  if (!key || typeof key !== 'string')
    throw badInput('persist', 'key to be a name like "app"', key);
  if (!Array.isArray(pick) || pick.some((name) => typeof name !== 'string')) {
    throw badInput('persist', 'pick to be an array of top-level keys', pick);
  }
  if (!Number.isFinite(version)) throw badInput('persist', 'version to be a number', version);
  for (const name of CALLBACKS) {
    if (options[name] !== undefined) assertFunction('persist', name, options[name]);
  }
  for (const name of ['getItem', 'setItem', 'removeItem'] as const) {
    if (storage !== undefined) assertFunction('persist', `storage.${name}`, storage?.[name]);
  }
}
