import { describe } from '../../redux/errors.js';
import { isObject } from '../../redux/objects.js';
import type { PersistOptions } from '../persistOptions.js';
import { fromSlices, sliceOf, WHOLE, type Key, type SliceMap } from '../slices.js';

/** The version of the envelope. Every later release must open every earlier one. */
export const FORMAT = 1;

export interface Envelope {
  /** The format. Zero stands for redux-persist's text. */
  hookdux: number;
  version: number;
  /** The time of the last purge that the writer knew of. */
  purged?: number;
  state: unknown;
}

export function decode(text: string, options: PersistOptions): Envelope {
  const { deserialize = JSON.parse } = options;
  try {
    const saved: unknown = deserialize(text);
    const { hookdux, version, state } = (isObject(saved) ? saved : {}) as unknown as Envelope;
    const isWhole = hookdux === FORMAT && Number.isFinite(version) && state !== undefined;
    if (isWhole || (Number.isInteger(hookdux) && hookdux > FORMAT)) return saved as Envelope;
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

/** The slices of one saved text. It keeps the JSON of each, so that none is serialized twice. */
export class Contents {
  constructor(
    readonly slices: SliceMap,
    private readonly json = new Map<Key, string | undefined>(),
  ) {}

  /** A copy with `changes` made. An undefined value removes its slice. */
  with(changes: SliceMap): Contents {
    const next = new Contents(new Map(this.slices), new Map(this.json));
    for (const [key, value] of changes) {
      next.json.delete(key);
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
    if (!hasOwnCodec(options)) return keys.filter((key) => this.jsonOf(key) !== found.jsonOf(key));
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
    const head = { hookdux: FORMAT, version };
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

  private join(head: Omit<Envelope, 'state'>, { serialize }: PersistOptions): string {
    if (serialize) {
      const text: unknown = serialize({ ...head, state: fromSlices(this.slices) });
      if (typeof text === 'string') return text;
      throw new Error(`serialize returned ${describe(text)}, not text`);
    }
    const fields = Object.entries(head).map(([name, number]) => `"${name}":${number},`);
    let text = `{${fields.join('')}"state":`;
    if (this.slices.has(WHOLE)) return `${text}${this.jsonOf(WHOLE) ?? 'null'}}`;
    const spans: [Key, number, number][] = [];
    for (const key of this.slices.keys()) {
      const json = this.jsonOf(key);
      if (json === undefined) continue;
      text += `${spans.length > 0 ? ',' : '{'}${JSON.stringify(key)}:${json}`;
      spans.push([key, text.length - json.length, text.length]);
    }
    text += spans.length > 0 ? '}}' : '{}}';
    // A piece of a string keeps the whole alive, so take them all from the new one.
    for (const [key, start, end] of spans) this.json.set(key, text.slice(start, end));
    return text;
  }

  private jsonOf(key: Key): string | undefined {
    if (!this.json.has(key)) this.json.set(key, JSON.stringify(this.slices.get(key)));
    return this.json.get(key);
  }
}
