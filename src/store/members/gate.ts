import { insideReducer } from '../../redux/errors.js';
import { createListeners } from '../../redux/listeners.js';
import { withObservable } from '../../redux/observable.js';
import type { Store, Unsubscribe } from '../../redux/reduxTypes.js';
import {
  holdDuring,
  type EngineStore,
  type Step,
  type StepListener,
} from '../../shared/internals.js';
import { visitAll } from '../../shared/visitAll.js';
import { isReducing } from './recorder.js';

/**
 * A gate stands between a store and its subscribers. It can delay their notification, so that they
 * hear of a whole transaction once.
 */
export interface Gate {
  store: Store<unknown>;
  subscribeToSteps(listener: StepListener): Unsubscribe;
  /**
   * Calls `run`, and delays notifications meanwhile. Subscribers are notified once, when the
   * outermost such call ends.
   */
  holdDuring<Result>(run: () => Result): Result;
}

// Steps are taken one at a time, because the listener may dispatch and so be called again before it
// has finished. Each step must still arrive once, and in order.
function* drain(journal: Step[]): Iterable<Step> {
  while (journal.length > 0) yield journal.shift()!;
}

export function createGate(store: EngineStore, journals: Set<Step[]>): Gate {
  const listeners = createListeners(assertIdle);
  const stepListeners = createListeners(assertIdle);
  let depth = 0;
  let isOwed = false;

  function assertIdle(call: string): void {
    if (isReducing(store)) throw insideReducer(call);
  }

  function announce(): void {
    isOwed = depth > 0;
    if (isOwed) return;
    try {
      for (const listener of listeners.list()) listener();
    } finally {
      // Step listeners run last, and each runs even if another throws. An error in one
      // `useActionEffect` therefore cannot leave any component showing an old state.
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
        return holdDuring(store, run);
      } finally {
        depth--;
        if (isOwed) announce();
      }
    },
  };
}
