import { assertFunction, misuse } from '../../redux/errors.js';
import { isThenable } from '../../redux/objects.js';
import type { UnknownAction } from '../../redux/reduxTypes.js';
import {
  ADD_SLICE,
  INTERNALS,
  REMOVE_SLICE,
  type EngineStore,
  type Step,
} from '../../shared/internals.js';
import { refusalOfReduxPersist } from './reduxPersist.js';
import { createRollback } from './rollback.js';

function asyncRefusal(): Error {
  const fix = 'Await first, then dispatch in a function that returns no promise.';
  return misuse('transaction', 'got an async function', fix);
}

/** Tells whether the action announces that reducers were added, removed or replaced. */
export function changesReducers({ type }: UnknownAction): boolean {
  return type === ADD_SLICE || type === REMOVE_SLICE || type.startsWith('@@redux/REPLACE');
}

/**
 * Calls `run`, and restores the state if it fails. `store` must be the store beneath the
 * middleware, so that no middleware can swallow the rollback action.
 */
export function runOrRollBack<Result>(store: EngineStore, run: () => Result): Result {
  assertFunction('transaction', 'its argument', run);
  // An async function is refused before it starts, because the dispatches after its first `await`
  // could not be stopped or rolled back.
  if (run.constructor.name === 'AsyncFunction') throw asyncRefusal();
  const { journals, usesReduxPersist } = store[INTERNALS]!;
  if (usesReduxPersist()) throw refusalOfReduxPersist('transaction');

  const state = store.getState();
  const journal: Step[] = [];
  journals.add(journal);
  try {
    const result = run();
    if (isThenable(result)) throw asyncRefusal();
    return result;
  } catch (error) {
    // A rollback restores the state but not the reducers. The actions that announced a change of
    // reducers are sent again, so that the restored state has the right slices.
    const lasting = journal.map(({ action }) => action).filter(changesReducers);
    if (journal.length > 0 || store.getState() !== state) {
      store.dispatch(createRollback(state, journal));
    }
    for (const action of lasting) store.dispatch({ ...action });
    throw error;
  } finally {
    journals.delete(journal);
  }
}
