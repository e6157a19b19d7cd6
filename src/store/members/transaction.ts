import { assertFunction, misuse } from '../core/errors.js';
import { isThenable } from '../core/objects.js';
import type { Store } from '../core/types.js';
import { ROLLBACK } from '../internals.js';

/** Holds back a store's listeners while any transaction is open. */
export interface Gate {
  /** Takes the notification of a reduced action. */
  pass(notify: () => void): void;
  /** `store` is the one beneath the middleware, so that none can swallow a rollback. */
  transact<Result>(store: Store, run: () => Result): Result;
}

function refuseAsync(isAsync: unknown): void {
  if (isAsync) {
    throw misuse(
      'transaction',
      'got an async function',
      process.env.NODE_ENV !== 'production' &&
        'Await first, then dispatch in a function that returns no promise.',
    );
  }
}

export function createGate(): Gate {
  let depth = 0;
  // The actions reduced and not rolled back.
  let count = 0;
  let held: (() => void) | undefined;

  return {
    pass(notify) {
      count++;
      if (depth) held = notify;
      else notify();
    },
    transact(store, run) {
      if (process.env.NODE_ENV !== 'production') {
        assertFunction('transaction', 'its argument', run);
        // Before it runs, so that none of its later dispatches gets through.
        refuseAsync(run.constructor.name === 'AsyncFunction');
      }
      const state: unknown = store.getState();
      const countBefore = count;
      depth++;
      try {
        const result = run();
        refuseAsync(isThenable(result));
        return result;
      } catch (error) {
        if (count > countBefore)
          store.dispatch({ type: ROLLBACK, state, undoes: count - countBefore });
        count = countBefore;
        throw error;
      } finally {
        if (!--depth) {
          const notify = held;
          held = undefined;
          notify?.();
        }
      }
    },
  };
}
