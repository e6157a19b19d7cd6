// `pick` and `omit` divide the state into the parts that an enhancer owns, and the rest.
import { misuse } from '../../redux/errors.js';
import { isPlainObject } from '../../redux/objects.js';
import type { Slices } from '../../redux/reduceSlices.js';
import type { PersistOptions } from '../persistOptions.js';
import { WHOLE, type Key } from '../slices.js';

/** Says of one value whether it is owned, and which of its fields are exceptions. */
export interface Parts {
  isOwned: boolean;
  fields: Map<Key, Parts>;
}

const ALL: Parts = { isOwned: true, fields: new Map() };
const NONE: Parts = { isOwned: false, fields: new Map() };

export function partsAt({ isOwned, fields }: Parts, key: Key): Parts {
  return fields.get(key) ?? (isOwned || key === WHOLE ? ALL : NONE);
}

export const ownsAny = ({ isOwned, fields }: Parts): boolean => isOwned || fields.size > 0;

function marking(parts: Parts, [key, ...rest]: readonly string[], mark: Parts): Parts {
  if (key === undefined) return mark;
  if (parts.fields.size === 0 && parts.isOwned === mark.isOwned) return parts;
  const fields = new Map(parts.fields).set(key, marking(partsAt(parts, key), rest, mark));
  return { isOwned: parts.isOwned, fields };
}

export function parseParts({ pick, omit = [] }: PersistOptions): Parts {
  let parts = pick ? NONE : ALL;
  for (const path of pick ?? []) parts = marking(parts, [path].flat(), ALL);
  for (const path of omit) parts = marking(parts, [path].flat(), NONE);
  return parts;
}

const fieldOf = (value: unknown, key: Key): unknown =>
  isPlainObject(value) ? (value as Slices)[key as string] : undefined;

/** Settles an owned part, given what the other value has in its place. */
export type Combine = (owned: unknown, other: unknown) => unknown;

/** A value with the owned parts of `source`, and the rest from `other`. Undefined means absent. */
export function graft(
  parts: Parts,
  source: unknown,
  other: unknown,
  combine: Combine = (owned) => owned,
): unknown {
  const base = parts.isOwned ? combine(source, other) : other;
  const hasFields = isPlainObject(base) || (!parts.isOwned && isPlainObject(source));
  if (parts.fields.size === 0 || !hasFields) return base;

  const result: Slices = { ...(isPlainObject(base) && base) };
  for (const [key, below] of parts.fields) {
    const value = graft(below, fieldOf(source, key), fieldOf(other, key), combine);
    if (value === undefined) delete result[key as string];
    else result[key as string] = value;
  }
  return result;
}

export function differInOwned(parts: Parts, a: unknown, b: unknown): boolean {
  if (Object.is(a, b) || !ownsAny(parts)) return false;
  if (parts.fields.size === 0 || !isPlainObject(a) || !isPlainObject(b)) return true;
  const keys = parts.isOwned ? Object.keys({ ...a, ...b }) : [...parts.fields.keys()];
  return keys.some((key) => differInOwned(partsAt(parts, key), fieldOf(a, key), fieldOf(b, key)));
}

/** `'user.token'` would match nothing, and so let the token be saved. */
export function assertNoDottedPaths(
  { pick = [], omit = [] }: PersistOptions,
  state: unknown,
): void {
  for (const name of [...pick, ...omit]) {
    if (typeof name !== 'string' || !name.includes('.') || name in Object(state)) continue;
    const fix = `For a path, write ${JSON.stringify(name.split('.'))}. For a slice that loads later, write ["${name}"].`;
    throw misuse('persist', `the state has no slice "${name}"`, fix);
  }
}
