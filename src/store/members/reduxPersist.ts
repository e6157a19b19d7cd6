import { misuse } from '../../redux/errors.js';
import { isPlainObject } from '../../redux/objects.js';

/** redux-persist gives this field to each object that it saves. */
export function holdsPersistField(value: unknown, seen = new Set<object>()): boolean {
  if (!isPlainObject(value) || seen.has(value)) return false;
  seen.add(value);
  return (
    '_persist' in value || Object.values(value).some((field) => holdsPersistField(field, seen))
  );
}

/** A reset or a rollback bypasses `persistReducer`, so the storage would keep the old state. */
export function refusalOfReduxPersist(call: string): Error {
  return misuse(
    call,
    'redux-persist saves this state, and would not see the change',
    "Use an action that a reducer inside persistReducer handles, or move to 'hookdux/persist'.",
  );
}
