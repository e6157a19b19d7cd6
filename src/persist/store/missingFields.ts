import { isPlainObject } from '../../redux/objects.js';
import type { Slices } from '../../redux/reduceSlices.js';
import type { PersistOptions } from '../persistOptions.js';

const warned = new WeakMap<PersistOptions, Set<string>>();

/**
 * Development only: names a field that a slice's default has, and its saved value lacks. The field may
 * be new, or may be a row that the user deleted, so hookdux does not fill it in.
 */
export function warnOfMissingField(
  name: string,
  slice: unknown,
  defaults: unknown,
  options: PersistOptions,
): void {
  const names = warned.get(options) ?? new Set();
  if (options.merge || names.has(name) || !isPlainObject(slice) || !isPlainObject(defaults)) return;
  const field = Object.keys(defaults).find(
    (key) => !(key in slice) && (defaults as Slices)[key] !== undefined,
  );
  if (field === undefined) return;
  warned.set(options, names.add(name));
  console.warn(
    `persist "${options.key}": the saved state lacks ${name}.${field}, which the reducer's default has, so it is undefined. ` +
      "Pass merge: 'fields' to fill in such fields, or raise version and add it in migrate. If it is meant to be missing, pass merge: 'slices'.",
  );
}
