import { describe } from '../../redux/errors.js';
import { isObject } from '../../redux/objects.js';
import { shallowEqual } from '../../shared/shallowEqual.js';
import type { PersistOptions } from '../persistOptions.js';
import { fromSlices, sliceOf, WHOLE, type Key, type SliceMap } from '../slices.js';
import { pack, unpack, type Types } from './values.js';

/** The latest version of the envelope. Every later release must open every earlier one. */
export const FORMAT = 2;

export interface Envelope {
  /** The format. Zero stands for redux-persist's text. */
  hookdux: number;
  version: number;
  /** The time of the last purge that the writer knew of. */
  purged?: number;
  /** Format 2 is format 1 with this field. A text has it only if JSON would alter a value. */
  types?: Types;
  state: unknown;
}

export function decode(text: string, options: PersistOptions): Envelope {
  const { deserialize = JSON.parse } = options;
  try {
    const saved: unknown = deserialize(text);
    const { hookdux, version, types, state } = (isObject(saved)
      ? saved
      : {}) as unknown as Envelope;
    const isWhole = Number.isFinite(version) && state !== undefined;
    if (isWhole && hookdux === 2) return { ...(saved as Envelope), state: unpack(state, types) };
    if ((isWhole && hookdux === 1) || (Number.isInteger(hookdux) && hookdux > FORMAT))
      return saved as Envelope;
    throw new Error('expected { hookdux, version, state }');
  } catch (error) {
    // 0.4.0 wrote `purged` even where `deserialize` refuses it, so try again without that field.
    const [field, head, time] = /^({"hookdux":1,"version":[^,]+,)"purged":(\d+),/.exec(text) ?? [];
    if (!field || !options.deserialize) throw error;
    return { ...decode(head + text.slice(field.length), options), purged: Number(time) };
  }
}

/** The answer of `test`, or false if the app's functions throw. */
function passes(test: () => boolean): boolean {
  try {
    return test();
  } catch {
    return false;
  }
}

export const isWrittenAfter = (purgeTime: number, text: string, options: PersistOptions): boolean =>
  passes(() => (decode(text, options).purged ?? 0) >= purgeTime);

export const hasOwnCodec = ({ serialize, deserialize }: PersistOptions): boolean =>
  !!(serialize ?? deserialize);

/** Whether each enhancer's functions keep `purged`, once a state that they accept has shown it. */
const keepsPurged = new WeakMap<PersistOptions, boolean>();

/** JSON that also shows the values that only an app's own `serialize` can save. */
const describeValue = (value: unknown): string | undefined =>
  JSON.stringify(value, (_, part: unknown) => {
    if (part instanceof Map || part instanceof Set) return [...part];
    return typeof part === 'bigint' ? String(part) : part;
  });

/** The JSON of a slice, and that of its types if it has any. */
interface Encoded {
  json: string | undefined;
  types: string | undefined;
}

/** The slices of one saved text. It keeps the JSON of each, so that none is serialized twice. */
export class Contents {
  constructor(
    readonly slices: SliceMap,
    private readonly encoded = new Map<Key, Encoded>(),
  ) {}

  /** A copy with `changes` made. An undefined value removes its slice. */
  with(changes: SliceMap): Contents {
    const next = new Contents(new Map(this.slices), new Map(this.encoded));
    for (const [key, value] of changes) {
      next.encoded.delete(key);
      if (value === undefined) next.slices.delete(key);
      else next.slices.set(key, value);
    }
    return next;
  }

  /**
   * The keys at which `found` differs from these contents. The app's own functions may drop fields or
   * make new Dates, so these contents go through them first.
   */
  changesIn(found: Contents, options: PersistOptions): Key[] {
    const keys = [...new Set([...this.slices.keys(), ...found.slices.keys()])];
    if (!hasOwnCodec(options)) {
      return keys.filter(
        (key) =>
          !passes(() =>
            shallowEqual(this.encodeSlice(key, options), found.encodeSlice(key, options)),
          ),
      );
    }
    let state = fromSlices(this.slices);
    try {
      ({ state } = decode(this.encode(undefined, options), options));
    } catch {
      // They refuse these contents, as a schema may refuse an empty state.
    }
    return keys.filter(
      (key) =>
        !passes(() => describeValue(sliceOf(state, key)) === describeValue(found.slices.get(key))),
    );
  }

  /** Leaves `purged` out if the app's functions would refuse the text for it. */
  encode(purged: number | undefined, options: PersistOptions): string {
    const { version = 0, deserialize } = options;
    const head = { hookdux: 1, version };
    const roundTrips = (fields: Omit<Envelope, 'state'>): boolean =>
      passes(
        () => (deserialize ?? JSON.parse)(this.join(fields, options)).purged === fields.purged,
      );
    if (purged === undefined) return this.join(head, options);
    if (hasOwnCodec(options) && !keepsPurged.has(options)) {
      if (roundTrips({ ...head, purged })) keepsPurged.set(options, true);
      else if (roundTrips(head)) keepsPurged.set(options, false);
    }
    return this.join(keepsPurged.get(options) === false ? head : { ...head, purged }, options);
  }

  encodeSlice(key: Key, options: PersistOptions): Encoded {
    let encoded = this.encoded.get(key);
    if (!encoded) {
      const slice = this.slices.get(key);
      // An app's own `deserialize` expects the plain JSON.
      const packed = options.deserialize ? undefined : pack(slice);
      encoded = {
        json: JSON.stringify(packed ? packed.data : slice),
        types: packed && JSON.stringify(packed.types),
      };
      this.encoded.set(key, encoded);
    }
    return encoded;
  }

  private join(head: Omit<Envelope, 'state'>, options: PersistOptions): string {
    const { serialize } = options;
    if (serialize) {
      const text: unknown = serialize({ ...head, state: fromSlices(this.slices) });
      if (typeof text === 'string') return text;
      throw new Error(`serialize returned ${describe(text)}, not text`);
    }
    if (this.slices.has(WHOLE)) {
      const { json = 'null', types } = this.encodeSlice(WHOLE, options);
      return `${startText(head, types)}${json}}`;
    }

    const slices = [...this.slices.keys()]
      .map((key) => ({ name: JSON.stringify(key), encoded: this.encodeSlice(key, options) }))
      .filter(({ encoded }) => encoded.json !== undefined);
    const types = slices.flatMap(({ name, encoded }) =>
      encoded.types ? `${name}:${encoded.types}` : [],
    );
    let text = `${startText(head, types.length > 0 ? `{${types.join()}}` : undefined)}{`;
    const ends = slices.map(
      ({ name, encoded }, at) => (text += `${at > 0 ? ',' : ''}${name}:${encoded.json}`).length,
    );
    text += '}}';
    // A piece of a string keeps the whole alive, so take them all from the new one.
    slices.forEach(
      ({ encoded }, at) => (encoded.json = text.slice(ends[at]! - encoded.json!.length, ends[at])),
    );
    return text;
  }
}

/** The text up to the state. */
function startText(head: Omit<Envelope, 'state'>, types: string | undefined): string {
  const fields = types ? { ...head, hookdux: 2, types } : head;
  return `{${Object.entries(fields)
    .map(([name, json]) => `"${name}":${json},`)
    .join('')}"state":`;
}
