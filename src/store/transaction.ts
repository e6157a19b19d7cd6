import { assertFunction, misuse } from './core/errors.js';
import type { Store } from './core/types.js';
import { ROLLBACK } from './internals.js';

/** Holds back the listeners while any transaction is `open`. */
export interface Gate {
  open: number;
  /** How many actions have been reduced and not rolled back. */
  count: number;
  held?: (() => void) | undefined;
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

/** `store` is the one beneath the middleware, so that none can swallow a rollback. */
export function transact<Result>(store: Store, gate: Gate, run: () => Result): Result {
  assertFunction('transaction', 'its argument', run);
  refuseAsync(run.constructor.name === 'AsyncFunction');
  const state: unknown = store.getState();
  const { count } = gate;

  gate.open++;
  try {
    const result = run();
    refuseAsync(typeof (result as PromiseLike<unknown> | undefined)?.then === 'function');
    return result;
  } catch (error) {
    if (gate.count > count) store.dispatch({ type: ROLLBACK, state, undoes: gate.count - count });
    gate.count = count;
    throw error;
  } finally {
    if (!--gate.open) {
      const { held } = gate;
      gate.held = undefined;
      held?.();
    }
  }
}
