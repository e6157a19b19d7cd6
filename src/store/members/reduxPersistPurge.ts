// After `persistor.purge()`, redux-persist ignores REHYDRATE, and saves only when an action changes
// the state. It then queues the keys that differ from its last result, and reads their values from
// the new result a moment later. So to save another state, this file repeats a change, and puts that
// state's values into the result, which the store never sees.
import { isPlainObject } from '../../redux/objects.js';
import type { Slices } from '../../redux/reduceSlices.js';
import type { OpaqueReducer } from '../../redux/reduxTypes.js';
import type { Step } from '../../shared/internals.js';

export const PURGE = 'persist/PURGE';

type Keys = string[];
type Reduction = Omit<Step, 'reducer'>;

export interface SaverAfterPurge {
  follow(change: Reduction): void;
  save(state: unknown): void;
}

const partAt = (state: unknown, path: Keys): unknown =>
  path.reduce((value, key) => (value as Slices | undefined)?.[key], state);

/** The paths of the parts that a `persistReducer` saves. A purge gives each a new object. */
function findSavedPaths(before: unknown, after: unknown, path: Keys = []): Keys[] {
  if (before === after || !isPlainObject(before) || !isPlainObject(after)) return [];
  const below = Object.entries(after).flatMap(([key, value]) =>
    findSavedPaths((before as Slices)[key], value, [...path, key]),
  );
  return '_persist' in after ? [...below, path] : below;
}

/** `before` and `after` are the states around the purge. */
export function createSaverAfterPurge(
  reducer: OpaqueReducer,
  before: unknown,
  after: unknown,
): SaverAfterPurge {
  const paths = findSavedPaths(before, after);
  /** The last change of each part, oldest first. A part with none has nothing in the storage. */
  const lastChanges = new Map<Keys, Reduction>();

  /** Reruns the action, and overwrites each new part's fields with `toValue` of those in `wanted`. */
  function repeat(change: Reduction, wanted: unknown, toValue: (value: unknown) => unknown): void {
    const result = reducer(change.previous, change.action);
    for (const path of paths) {
      const part = partAt(result, path);
      const isStoresOwn = [change.previous, change.state].some((it) => partAt(it, path) === part);
      if (isStoresOwn || !isPlainObject(part)) continue;
      const values: Slices = Object(partAt(wanted, path));
      for (const key in { ...part, ...values }) Reflect.set(part, key, toValue(values[key]));
    }
  }

  return {
    follow(change) {
      if (change.action.type.startsWith('persist/')) return;
      for (const path of paths) {
        if (partAt(change.previous, path) === partAt(change.state, path)) continue;
        lastChanges.delete(path);
        lastChanges.set(path, change);
      }
    },
    save(state) {
      for (const change of new Set(lastChanges.values())) {
        // The first result gets placeholders, so that every key of the second differs from it.
        repeat(change, state, () => ({}));
        repeat(change, state, (value) => value);
      }
    },
  };
}
