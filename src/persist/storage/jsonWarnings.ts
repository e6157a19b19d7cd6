import { describe } from '../../redux/errors.js';
import { isObject, isPlainObject } from '../../redux/objects.js';
import type { PersistOptions } from '../persistOptions.js';

function survivesJson(value: unknown, inArray: boolean): boolean {
  if (isObject(value)) return Array.isArray(value) || isPlainObject(value);
  // A missing key reads as undefined too, but a hole in an array comes back as null.
  if (value === undefined) return !inArray;
  return value === null || ['string', 'boolean'].includes(typeof value) || Number.isFinite(value);
}

const checked = new WeakSet<object>();
const warnedPlaces = new WeakMap<PersistOptions, Set<string>>();

/** Development only: warns once of each place whose value JSON would change. */
export function warnOfLoss(state: unknown, options: PersistOptions): void {
  const { key, serialize } = options;
  const warned = warnedPlaces.get(options) ?? new Set();
  warnedPlaces.set(options, warned);

  function check(value: unknown, path: string, inArray: boolean): void {
    if (!survivesJson(value, inArray)) {
      // One warning stands for all the items of a list.
      const place = path.replace(/\.\d+/g, '');
      if (warned.has(place)) return;
      warned.add(place);
      console.warn(
        `persist "${key}": ${path} is ${describe(value)}, which JSON does not restore. Keep ` +
          'plain data there, leave it out with omit, or pass serialize and deserialize.',
      );
    } else if (isObject(value) && !checked.has(value)) {
      checked.add(value);
      for (const name in value) check(value[name], `${path}.${name}`, Array.isArray(value));
    }
  }

  if (!serialize) check(state, 'state', false);
}
