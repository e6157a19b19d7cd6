import { describe } from '../store/core/errors.js';
import { isObject } from '../store/core/objects.js';
import type { PersistOptions } from './options.js';

/** The version of the envelope. Every later release must open every earlier one. */
const FORMAT = 1;

export interface Envelope {
  hookdux: number;
  version: number;
  state: unknown;
}

export function encode(state: unknown, options: PersistOptions): string {
  const { version = 0, serialize = JSON.stringify } = options;
  const text: unknown = serialize({ hookdux: FORMAT, version, state } satisfies Envelope);
  if (typeof text !== 'string') throw new Error(`serialize returned ${describe(text)}, not text`);
  return text;
}

export function decode(text: string, { deserialize = JSON.parse }: PersistOptions): Envelope {
  // A storage backed by files may hand back a byte-order mark.
  const saved: unknown = deserialize(text.replace(/^\uFEFF/, ''));
  const hasFormat = isObject(saved) && Number.isInteger(saved.hookdux) && Number(saved.hookdux) > 0;
  const isWhole = hasFormat && Number.isFinite(saved.version) && saved.state !== undefined;
  if (!isWhole && !(hasFormat && Number(saved.hookdux) > FORMAT)) {
    throw new Error('expected { hookdux, version, state }');
  }
  return saved as unknown as Envelope;
}

/** Says in what way `saved` comes from a later release, if it does. */
export function describeNewer(
  saved: Envelope,
  { version = 0 }: PersistOptions,
): string | undefined {
  if (saved.hookdux > FORMAT) return `its format is ${saved.hookdux}, and hookdux reads ${FORMAT}`;
  if (saved.version > version)
    return `its version is ${saved.version}, and the app's is ${version}`;
  return undefined;
}
