import { areAlike } from '../../store/areAlike.js';
import { describe } from '../../store/core/errors.js';
import { isObject } from '../../store/core/objects.js';
import type { PersistOptions } from '../options.js';
import { fromSlices, toSlices, WHOLE, type Key, type SliceMap } from '../slices.js';
import { decodeReduxPersist } from './reduxPersist.js';
import { splitState } from './splitState.js';

/** The version of the envelope. Every later release must open every earlier one. */
export const FORMAT = 1;

/** The key under which a purge leaves its time. */
export const purgeKeyOf = (key: string): string => `${key}.purged`;

export interface Envelope {
  /** The format. Zero stands for redux-persist's text. */
  hookdux: number;
  version: number;
  /** With `sync`, the time of the last purge that the writer knew of. */
  purged?: number;
  state: unknown;
}

function decodeOwn(text: string, { deserialize = JSON.parse }: PersistOptions): Envelope {
  const saved: unknown = deserialize(text);
  const hasFormat = isObject(saved) && Number.isInteger(saved.hookdux) && Number(saved.hookdux) > 0;
  const isWhole = hasFormat && Number.isFinite(saved.version) && saved.state !== undefined;
  if (!isWhole && !(hasFormat && Number(saved.hookdux) > FORMAT)) {
    throw new Error('expected { hookdux, version, state }');
  }
  return saved as unknown as Envelope;
}

export function decode(stored: string, options: PersistOptions): Envelope {
  // A storage backed by files may hand back a byte-order mark.
  const text = stored.replace(/^\uFEFF/, '');
  try {
    return decodeOwn(text, options);
  } catch (error) {
    const saved = decodeReduxPersist(text);
    if (!saved) throw error;
    return saved;
  }
}

/** The slices of one saved text. It keeps the JSON of each, so that none is serialized twice. */
export class Contents {
  private json: Map<Key, string | undefined> | undefined;

  /** `text`, if given, is where the slices came from. */
  constructor(
    readonly slices: SliceMap,
    private readonly options: PersistOptions,
    private readonly text?: string,
  ) {}

  static of(state: unknown, options: PersistOptions, text?: string): Contents {
    return new Contents(toSlices(state), options, options.deserialize ? undefined : text);
  }

  /** A copy with `changes` made. An undefined value removes its slice. */
  with(changes: SliceMap): Contents {
    const next = new Contents(new Map(this.slices), this.options);
    next.json = new Map(this.options.serialize ? [] : this.knownJson());
    for (const [key, value] of changes) {
      next.json.delete(key);
      if (value === undefined) next.slices.delete(key);
      else next.slices.set(key, value);
    }
    return next;
  }

  keysThatDiffer(other: Contents): Key[] {
    const isSame = (key: Key): boolean =>
      this.options.serialize
        ? areAlike(this.slices.get(key), other.slices.get(key))
        : this.jsonOf(key) === other.jsonOf(key);
    return [...new Set([...this.slices.keys(), ...other.slices.keys()])].filter(
      (key) => !isSame(key),
    );
  }

  encode(purged: number | undefined): string {
    const { version = 0, serialize } = this.options;
    const head = { hookdux: FORMAT, version, ...(purged !== undefined && { purged }) };
    if (!serialize) {
      const fields = Object.entries(head).map(([name, number]) => `"${name}":${number},`);
      return this.joinJson(`{${fields.join('')}"state":`);
    }
    const envelope: Envelope = { ...head, state: fromSlices(this.slices) };
    const text: unknown = serialize(envelope);
    if (typeof text !== 'string') throw new Error(`serialize returned ${describe(text)}, not text`);
    return text;
  }

  private joinJson(head: string): string {
    if (this.slices.has(WHOLE)) return `${head}${this.jsonOf(WHOLE) ?? 'null'}}`;
    let text = `${head}{`;
    const spans: [Key, number, number][] = [];
    for (const key of this.slices.keys()) {
      const json = this.jsonOf(key);
      if (json === undefined) continue;
      text += `${spans.length > 0 ? ',' : ''}${JSON.stringify(key)}:${json}`;
      spans.push([key, text.length - json.length, text.length]);
    }
    text += '}}';
    // A piece of a string keeps the whole alive, so take them all from the new one.
    for (const [key, start, end] of spans) this.knownJson().set(key, text.slice(start, end));
    return text;
  }

  private jsonOf(key: Key): string | undefined {
    const json = this.knownJson();
    if (!json.has(key)) json.set(key, JSON.stringify(this.slices.get(key)));
    return json.get(key);
  }

  private knownJson(): Map<Key, string | undefined> {
    const { text, slices } = this;
    return (this.json ??= text && !slices.has(WHOLE) ? splitState(text) : new Map());
  }
}
