import { assertFunction, badInput, misuse } from '../redux/errors.js';
import { isPlainObject } from '../redux/objects.js';
import type { Store } from '../redux/reduxTypes.js';
import type { Path, SliceName } from './pathTypes.js';

/** Saved data has whatever shape an earlier version of the app gave it. */
export type Untyped = ReturnType<Store['getState']>;

/** Where the text is kept. Each method may return a promise. */
export interface PersistStorage {
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  setItem(key: string, text: string): unknown;
  removeItem(key: string): unknown;
}

/** The options of `persist`. Given `State`, `pick` and `omit` accept only its slices and paths. */
export interface PersistOptions<State = unknown> {
  /** The storage key. */
  key: string;
  /** Default: `localStorage`. `'session'` is `sessionStorage`. On a server, neither is used. */
  storage?: PersistStorage | 'session' | null | undefined;
  /** What to save: top-level keys, or paths such as `['auth', 'token']`. Default: all. */
  pick?: readonly Path<State>[] | undefined;
  /** What not to save, in the same form. It starts from its default. */
  omit?: readonly Path<State>[] | undefined;
  /** The slices that keep their state through `purge()`, such as a theme. */
  keepOnPurge?: readonly SliceName<State>[] | undefined;
  /**
   * `'slices'`, the default: a saved slice replaces its default. `'fields'`: a saved plain object is
   * laid over its default. Or a function that returns the state.
   */
  merge?: 'slices' | 'fields' | ((saved: Untyped, defaults: Untyped) => unknown) | undefined;
  /** The least time between two writes, in ms. Default: 50, or 50 for each MB of a larger text. */
  throttle?: number | undefined;
  /** When to take in what another tab saves: `true` is at once, `false` never. Default: on gaining focus. */
  sync?: boolean | undefined;
  /** The version of your state's shape. Default: 0. */
  version?: number | undefined;
  /** Upgrades a state saved by an older `version`. May return a promise. */
  migrate?: ((state: Untyped, fromVersion: number) => unknown) | undefined;
  /** Turns `{ hookdux, version, state }` into text, keeping any other field too. Default: `JSON.stringify`. */
  serialize?: ((saved: Untyped) => string) | undefined;
  /** The inverse of `serialize`. Default: `JSON.parse`. */
  deserialize?: ((text: string) => unknown) | undefined;
  /** Hears of failures, and of repeated ones only once. Default: `console.error`. */
  onError?: ((error: Error) => void) | undefined;
}

const CALLBACKS = ['migrate', 'serialize', 'deserialize', 'onError'] as const;
const PERSIST_OPTIONS = [
  'key',
  'storage',
  'pick',
  'omit',
  'keepOnPurge',
  'merge',
  'throttle',
  'sync',
  'version',
  ...CALLBACKS,
];

const isKey = (key: unknown): boolean => typeof key === 'string';
const isPath = (path: unknown): boolean =>
  isKey(path) || (Array.isArray(path) && path.length > 0 && path.every(isKey));

export function assertPersistOptions(options: PersistOptions): void {
  if (!isPlainObject(options)) throw badInput('persist', 'an object of options', options);
  for (const name in options) {
    if (!PERSIST_OPTIONS.includes(name)) {
      throw misuse(
        'persist',
        `unknown option "${name}"; the options are ${PERSIST_OPTIONS.join(', ')}`,
      );
    }
  }
  const { key, storage, merge = 'slices', throttle = 0, sync = false, version = 0 } = options;
  if (!key || !isKey(key)) throw badInput('persist', 'key to be a name like "app"', key);
  for (const name of ['pick', 'omit'] as const) {
    const { [name]: paths = [] } = options;
    const fix = "Write it as ['todos', ['auth', 'token']].";
    const bad: unknown[] = Array.isArray(paths) ? paths.filter((path) => !isPath(path)) : [paths];
    if (bad.length > 0)
      throw badInput('persist', `${name} to be an array of keys and paths`, bad[0], fix);
  }
  const { keepOnPurge = [] } = options;
  if (!Array.isArray(keepOnPurge) || !keepOnPurge.every(isKey)) {
    throw badInput(
      'persist',
      'keepOnPurge to be an array of slice names',
      keepOnPurge,
      "Write it as ['theme']. It takes no path, so give a field that must stay a slice of its own.",
    );
  }
  if (merge !== 'slices' && merge !== 'fields' && typeof merge !== 'function') {
    throw badInput('persist', 'merge to be "slices", "fields" or a function', merge);
  }
  if (!Number.isFinite(throttle) || throttle < 0) {
    throw badInput('persist', 'throttle to be a number of milliseconds', throttle);
  }
  if (typeof sync !== 'boolean') throw badInput('persist', 'sync to be true or false', sync);
  if (!Number.isFinite(version)) throw badInput('persist', 'version to be a number', version);
  for (const name of CALLBACKS) {
    if (options[name] !== undefined) assertFunction('persist', name, options[name]);
  }
  if (storage === undefined || storage === null || storage === 'session') return;
  if (typeof storage === 'string')
    throw badInput('persist', 'storage to be a storage or "session"', storage);
  for (const name of ['getItem', 'setItem', 'removeItem'] as const) {
    assertFunction('persist', `storage.${name}`, storage[name]);
  }
}
