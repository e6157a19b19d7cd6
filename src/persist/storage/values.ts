// JSON alters some values. Each is saved in a form that JSON keeps, and its type is noted beside the
// state, in a tree of the same shape. So nothing in the app's own data can be taken for a note.
import { hasOwn, isObject } from '../../redux/objects.js';

/** A value's type, or a Map's or Set's with those of its entries, or the types below each key. */
export type Types = string | [string, Types?] | { [key: string]: Types };

/** A value as JSON can hold it. */
export interface Packed {
  data: unknown;
  types: Types;
}

type Data = Record<string | number, unknown>;

const REVIVERS: Record<string, (data: never) => unknown> = {
  undefined: () => undefined,
  Number,
  BigInt,
  Date: (text: string | null) => new Date(text ?? NaN),
  Map: (entries: [unknown, unknown][]) => new Map(entries),
  Set: (items: unknown[]) => new Set(items),
};

/** `instanceof` would miss a value from another realm, such as an iframe. */
export const builtInTypeOf = (value: object): string =>
  Object.prototype.toString.call(value).slice(8, -1);

const copyOf = (value: Data): Data => (Array.isArray(value) ? [...value] : { ...value }) as Data;

function packFields(value: Data): Packed | undefined {
  let changes: [string, Packed][] | undefined;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const item: unknown = value[index];
      const packed = item === undefined ? { data: null, types: 'undefined' } : pack(item);
      if (packed) (changes ??= []).push([String(index), packed]);
    }
  } else {
    for (const key in value) {
      const packed = pack(value[key]);
      if (packed && hasOwn(value, key)) (changes ??= []).push([key, packed]);
    }
  }
  if (!changes) return undefined;
  const data = copyOf(value);
  for (const [key, packed] of changes) data[key] = packed.data;
  return { data, types: Object.fromEntries(changes.map(([key, { types }]) => [key, types])) };
}

/** Returns nothing if JSON can take the value as it is. */
export function pack(value: unknown): Packed | undefined {
  if (typeof value === 'string') return undefined;
  if (typeof value === 'number') {
    return Number.isFinite(value) ? undefined : { data: String(value), types: 'Number' };
  }
  if (typeof value === 'bigint') return { data: String(value), types: 'BigInt' };
  if (!isObject(value)) return undefined;
  if (value.constructor === Object || value.constructor === Array) {
    return typeof value.toJSON === 'function' ? undefined : packFields(value);
  }

  const type = builtInTypeOf(value);
  if (type === 'Date') return { data: Date.prototype.toJSON.call(value), types: type };
  if (typeof value.toJSON === 'function') return undefined;
  if (type !== 'Map' && type !== 'Set') return packFields(value);
  const entries = [...(value as unknown as Iterable<unknown>)];
  const packed = pack(entries);
  return { data: packed?.data ?? entries, types: packed ? [type, packed.types] : [type] };
}

export function unpack(data: unknown, types: Types | undefined): unknown {
  if (types === undefined) return data;
  if (typeof types === 'string' || Array.isArray(types)) {
    const [type, below] = typeof types === 'string' ? [types] : types;
    if (!hasOwn(REVIVERS, type)) throw new Error(`it names the unknown type "${type}"`);
    return REVIVERS[type]!(unpack(data, below) as never);
  }
  if (!isObject(data)) return data;
  // An app's `deserialize` may have frozen its result.
  const value = copyOf(data);
  for (const [key, below] of Object.entries(types)) {
    // Someone may have edited the state by hand, and taken a value out.
    if (hasOwn(value, key)) value[key] = unpack(value[key], below);
  }
  return value;
}
