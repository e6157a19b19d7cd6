import { describe } from '../../redux/errors.js';
import { isObject, isPlainObject } from '../../redux/objects.js';
import type { PersistOptions } from '../persistOptions.js';
import { builtInTypeOf } from './values.js';

function comesBack(value: unknown): boolean {
  if (!isObject(value)) return typeof value !== 'function' && typeof value !== 'symbol';
  return isPlainObject(value) || ['Array', 'Date', 'Map', 'Set'].includes(builtInTypeOf(value));
}

const checked = new WeakSet<object>();
const warnedPlaces = new WeakMap<PersistOptions, Set<string>>();

/** Development only: warns once of each place whose value would not come back as it is. */
export function warnOfLoss(state: unknown, options: PersistOptions): void {
  const warned = warnedPlaces.get(options) ?? new Set();
  warnedPlaces.set(options, warned);

  function check(value: unknown, path: string): void {
    if (!comesBack(value)) {
      // One warning stands for all the items of a list.
      const place = path.replace(/\.\d+/g, '');
      if (warned.has(place)) return;
      warned.add(place);
      console.warn(
        `persist "${options.key}": ${path} is ${describe(value)}, which is not restored as one. Keep ` +
          'plain data there, leave it out with omit, or pass serialize and deserialize.',
      );
    } else if (isObject(value) && !checked.has(value)) {
      checked.add(value);
      const fields =
        Symbol.iterator in value ? [...(value as unknown as Iterable<unknown>)] : value;
      for (const [name, field] of Object.entries(fields)) check(field, `${path}.${name}`);
    }
  }

  check(state, 'state');
}
