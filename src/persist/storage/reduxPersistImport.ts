// What it takes to open the text that redux-persist wrote, and to run its migrations.
import { assertFunction } from '../../redux/errors.js';
import { isPlainObject } from '../../redux/objects.js';
import type { PersistOptions, Untyped } from '../persistOptions.js';
import type { Envelope } from './format.js';
import { wait, type Task } from './task.js';
import { pack, unpack } from './values.js';

type Migrate = NonNullable<PersistOptions['migrate']>;
type ReduxPersistMigrate = (state: Untyped, appVersion: number) => unknown;

/** redux-persist saves an object whose every field is JSON again. */
export function decodeReduxPersist(text: string): Envelope | undefined {
  try {
    const fields = Object.entries(JSON.parse(text) as Record<string, string>);
    const { _persist, ...state } = Object.fromEntries(
      fields.map(([key, json]) => [key, JSON.parse(json)]),
    );
    const { version, types } = _persist as Envelope;
    if (!Number.isFinite(version)) return undefined;
    return { hookdux: 0, version, state: unpack(state, types) };
  } catch {
    return undefined;
  }
}

/** With `serialize: false`, redux-persist saves an object. Its Dates and the like are kept as in format 2. */
export function toReduxPersistText({ _persist, ...state }: Record<string, unknown>): string {
  const { data = state, types } = pack(state) ?? {};
  const fields = Object.entries({
    ...(data as object),
    _persist: { ...(_persist as object), types },
  });
  return JSON.stringify(
    Object.fromEntries(fields.map(([key, field]) => [key, JSON.stringify(field)])),
  );
}

/** In redux-persist, a migration gives up the saved state by returning nothing. */
export const START_AFRESH: unique symbol = Symbol('start afresh');

/** The error for a `migrate` that was given in the wrong way. The saved state is not at fault. */
export class UnadaptedMigrate extends Error {
  override message =
    'migrate needs the arguments of redux-persist. Write migrate: fromReduxPersist(…), with your ' +
    'createMigrate, or the whole function around it, inside';
}

const ADAPTED: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.reduxPersistMigrate');

/**
 * Lets `migrate` be a function that takes redux-persist's arguments.
 *
 * @example
 * persist({ key: 'persist:root', version: 2, migrate: fromReduxPersist(createMigrate(steps)) });
 */
export function fromReduxPersist(migrate: ReduxPersistMigrate): Migrate {
  assertFunction('fromReduxPersist', 'its argument', migrate);
  // Only `persist` knows the app's version, so any other caller is refused.
  const refuse = (): never => {
    throw new UnadaptedMigrate();
  };
  return Object.assign(refuse, { [ADAPTED]: migrate });
}

function withoutPersistField(state: unknown): unknown {
  if (!isPlainObject(state)) return state;
  const { _persist, ...rest } = state as { _persist?: unknown };
  return rest;
}

/** Calls `migrate` once. `saved` is the version in the text, which `from` reads as hookdux's. */
export function* callMigrate(
  migrate: Migrate & { [ADAPTED]?: ReduxPersistMigrate },
  state: unknown,
  versions: { from: number; saved: number; app: number },
): Task<unknown> {
  const { [ADAPTED]: adapted } = migrate;
  if (adapted) {
    const _persist = { version: versions.saved, rehydrated: true };
    const migrated = yield* wait(adapted({ ...(state as object), _persist }, versions.app));
    return withoutPersistField(migrated) ?? START_AFRESH;
  }
  if (!isPlainObject(state) || '_persist' in state)
    return yield* wait(migrate(state, versions.from));

  // A bare `createMigrate` would run the wrong steps, so the hidden field that it reads first throws.
  // The getter is inherited, so code that copies or freezes every key never reaches it.
  let refusal: Error | undefined;
  const value: unknown = Object.create({
    get version() {
      throw (refusal = new UnadaptedMigrate());
    },
  });
  const hidden = { value, configurable: true, writable: true };
  const guarded = Object.defineProperty({ ...state }, '_persist', hidden);
  try {
    const migrated = yield* wait(migrate(guarded, versions.from));
    if (!refusal) return withoutPersistField(migrated);
  } catch (error) {
    if (!refusal) throw error;
  }
  throw refusal;
}
