import { insideReducer } from '../core/errors.js';
import { createListeners } from '../core/listeners.js';
import { withObservable } from '../core/observable.js';
import type { Store, Unsubscribe } from '../core/types.js';
import { HOLD_DURING, type EngineStore, type Step, type StepListener } from '../internals.js';

/** Stands between a store and its listeners, and can hold their notification back. */
export interface Gate {
  store: Store<unknown>;
  subscribeToSteps(listener: StepListener): Unsubscribe;
  /** Runs `run`. What it dispatches is announced once, when the outermost such call ends. */
  holdDuring<Result>(run: () => Result): Result;
}

/** Visits every item although some visits throw, and then throws the first error. */
export function visitAll<Item>(items: Iterable<Item>, visit: (item: Item) => void): void {
  const errors: unknown[] = [];
  for (const item of items) {
    try {
      visit(item);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

// Lazily, as the listener may dispatch and so be called again before it is done.
function* drain(journal: Step[]): Iterable<Step> {
  while (journal.length > 0) yield journal.shift()!;
}

export function createGate(store: EngineStore, journals: Set<Step[]>): Gate {
  const listeners = createListeners(assertIdle);
  const stepListeners = createListeners(assertIdle);
  let depth = 0;
  let isOwed = false;

  // Only the store knows whether it is reducing, and this is its one way to tell.
  function assertIdle(call: string): void {
    try {
      store.getState();
    } catch {
      throw insideReducer(call);
    }
  }

  function announce(): void {
    isOwed = depth > 0;
    if (isOwed) return;
    try {
      for (const listener of listeners.list()) listener();
    } finally {
      // Last and each on its own, so that an effect that throws leaves no screen stale.
      if (journals.size > 0) visitAll(stepListeners.list(), (listener) => listener());
    }
  }
  store.subscribe(announce);

  return {
    store: withObservable({ ...store, subscribe: listeners.subscribe }),
    subscribeToSteps(listener) {
      const journal: Step[] = [];
      const unsubscribe = stepListeners.subscribe(() => listener(drain(journal)));
      journals.add(journal);
      return () => {
        journals.delete(journal);
        unsubscribe();
      };
    },
    holdDuring(run) {
      depth++;
      try {
        return store[HOLD_DURING] ? store[HOLD_DURING](run) : run();
      } finally {
        depth--;
        if (isOwed) announce();
      }
    },
  };
}
