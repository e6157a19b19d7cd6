// What it takes to open the text that redux-persist wrote, and to run its migrations.
import { isPlainObject, isThenable } from '../../redux/objects.js';
import type { PersistOptions } from '../persistOptions.js';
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

/** Takes out the fields that `watchForCreateMigrate` has added, in case `migrate` copied them. */
function withoutAddedFields(state: unknown): unknown {
  if (!isPlainObject(state)) return state;
  const { _persist, ...rest } = state as { _persist?: unknown; then?: unknown };
  if (rest.then === undefined) delete rest.then;
  return rest;
}

/**
 * Copies the state, with two hidden fields. A function from `createMigrate` reads `_persist.version`,
 * finds no step to run, and resolves to the object that it was given. That object's `then` never
 * answers, so the rest of a function that awaits it does not run on a state that is still old.
 * Calling `then` resolves `stopped`, so that `callMigrate` stops waiting for that function.
 */
function watchForCreateMigrate(
  state: object,
  from: number,
): { copy: object; hasReadVersion(): boolean; stopped: Promise<void> } {
  let hasReadVersion = false;
  let stop: () => void;
  const stopped = new Promise<void>((resolve) => (stop = () => resolve()));
  // The getter is inherited, so code that copies or freezes every key never reaches it.
  class PersistField {
    get version(): number {
      hasReadVersion = true;
      return from;
    }
  }
  const hidden = {
    _persist: { value: new PersistField(), configurable: true, writable: true },
    then: { get: () => (hasReadVersion ? stop : undefined), configurable: true },
  };
  // A slice that is named `then` stays as it is.
  const copy = Object.defineProperties(
    {},
    { ...hidden, ...Object.getOwnPropertyDescriptors(state) },
  );
  return { copy, hasReadVersion: () => hasReadVersion, stopped };
}

/**
 * Calls `migrate(state, from)`. A function from redux-persist's `createMigrate` expects the app's
 * version instead, and looks for the saved one in `state._persist.version`. So a function that has
 * looked there is called again, in redux-persist's way. `readAgain` parses the text anew, since the
 * first call may have changed the state in place.
 */
export function* callMigrate(
  migrate: NonNullable<PersistOptions['migrate']>,
  state: unknown,
  readAgain: () => unknown,
  versions: { from: number; saved: number; app: number },
): Task<unknown> {
  if (!isPlainObject(state) || '_persist' in state)
    return yield* wait(migrate(state, versions.from));

  const { copy, hasReadVersion, stopped } = watchForCreateMigrate({ ...state }, versions.from);
  try {
    let migrated = migrate(copy, versions.from);
    if (migrated !== copy && isThenable(migrated))
      migrated = yield Promise.race([migrated, stopped]);
    if (!hasReadVersion()) return withoutAddedFields(migrated);
  } catch (error) {
    if (!hasReadVersion()) throw error;
  }
  const _persist = { version: versions.saved, rehydrated: true };
  const inbound = { ...(readAgain() as object), _persist };
  return withoutAddedFields(yield* wait(migrate(inbound, versions.app))) ?? START_AFRESH;
}
