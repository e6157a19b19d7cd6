import { assertFunction, misuse } from '../core/errors.js';
import { isThenable } from '../core/objects.js';
import type { Store, UnknownAction } from '../core/types.js';
import { ADD_SLICE, REMOVE_SLICE, type Step } from '../internals.js';
import { createRollback } from './rollback.js';

function asyncRefusal(): Error {
  const fix = 'Await first, then dispatch in a function that returns no promise.';
  return misuse('transaction', 'got an async function', fix);
}

/** Whether the action tells the state of a change to the reducers. */
export function changesReducers({ type }: UnknownAction): boolean {
  return type === ADD_SLICE || type === REMOVE_SLICE || type.startsWith('@@redux/REPLACE');
}

/**
 * Runs `run`, and restores the state if it fails. `store` is the one beneath the middleware, so
 * that none can swallow a rollback.
 */
export function runOrRollBack<Result>(
  store: Store<unknown>,
  journals: Set<Step[]>,
  run: () => Result,
): Result {
  assertFunction('transaction', 'its argument', run);
  // Before it runs, so that none of its later dispatches gets through.
  if (run.constructor.name === 'AsyncFunction') throw asyncRefusal();

  const state = store.getState();
  const journal: Step[] = [];
  journals.add(journal);
  try {
    const result = run();
    if (isThenable(result)) throw asyncRefusal();
    return result;
  } catch (error) {
    // The reducers stay as they now are, so the restored state must hear of them again.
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
