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

/** In redux-persist, a migration gives up the saved state by returning nothing. */
export const START_AFRESH: unique symbol = Symbol('start afresh');

function withoutPersistField(state: unknown): unknown {
  if (!isPlainObject(state)) return state;
  const { _persist, ...rest } = state as { _persist?: unknown };
  return rest;
}

/**
 * Calls `migrate(state, from)`. A function from redux-persist's `createMigrate` expects the app's
 * version instead, and looks for the saved one in `state._persist.version`. Finding the two equal,
 * it runs no step. So a function that has looked there is called again, in redux-persist's way.
 * `readAgain` parses the text anew, since the first call may have changed the state in place.
 */
export function* callMigrate(
  migrate: NonNullable<PersistOptions['migrate']>,
  state: unknown,
  readAgain: () => unknown,
  versions: { from: number; saved: number; app: number },
): Task<unknown> {
  if (!isPlainObject(state) || '_persist' in state)
    return yield* wait(migrate(state, versions.from));

  let hasLooked = false;
  // The getter is inherited, so code that copies or freezes every key never reaches it.
  class PersistField {
    get version(): number {
      hasLooked = true;
      return versions.from;
    }
  }
  const hidden = { value: new PersistField(), configurable: true, writable: true };
  try {
    const watched = Object.defineProperty({ ...state }, '_persist', hidden);
    const migrated = yield* wait(migrate(watched, versions.from));
    if (!hasLooked) return withoutPersistField(migrated);
  } catch (error) {
    if (!hasLooked) throw error;
  }
  const _persist = { version: versions.saved, rehydrated: true };
  const inbound = { ...(readAgain() as object), _persist };
  return withoutPersistField(yield* wait(migrate(inbound, versions.app))) ?? START_AFRESH;
}
