// What it takes to open the text that redux-persist wrote, and to run its migrations.
import { isPlainObject } from '../../store/core/objects.js';
import type { PersistOptions } from '../options.js';
import type { Envelope } from './format.js';
import { wait, type Task } from './task.js';

/** redux-persist saves an object whose every field is JSON again. */
export function decodeReduxPersist(text: string): Envelope | undefined {
  try {
    const fields = Object.entries(JSON.parse(text) as Record<string, string>);
    const { _persist, ...state } = Object.fromEntries(
      fields.map(([key, json]) => [key, JSON.parse(json)]),
    );
    const { version } = _persist as { version: number };
    return Number.isFinite(version) ? { hookdux: 0, version, state } : undefined;
  } catch {
    return undefined;
  }
}

const READS_PERSIST_VERSION = {};

/**
 * Calls `migrate(state, from)`. A function from redux-persist's `createMigrate` expects other
 * arguments. It gives itself away by reading `state._persist.version`, and is then called its own way.
 */
export function* callMigrate(
  migrate: NonNullable<PersistOptions['migrate']>,
  state: unknown,
  versions: { from: number; saved: number; app: number },
): Task<unknown> {
  if (!isPlainObject(state) || '_persist' in state)
    return yield* wait(migrate(state, versions.from));
  const value = {
    get version(): never {
      throw READS_PERSIST_VERSION;
    },
  };
  const watched = Object.defineProperty({ ...state }, '_persist', {
    value,
    configurable: true,
    writable: true,
  });
  try {
    return yield* wait(migrate(watched, versions.from));
  } catch (error) {
    if (error !== READS_PERSIST_VERSION) throw error;
    const inbound = { ...state, _persist: { version: versions.saved, rehydrated: true } };
    const { _persist, ...migrated } = (yield* wait(
      migrate(inbound, versions.app),
    )) as typeof inbound;
    return migrated;
  }
}
