import type { OpaqueReducer, UnknownAction, Unsubscribe } from '../core/types.js';
import { INTERNALS, ROLLBACK, type EngineStore, type Recorder } from '../internals.js';

/** One action, and what the reducer made of it. */
export interface Step {
  previous: unknown;
  action: UnknownAction;
  state: unknown;
  reducer: OpaqueReducer;
}

/** One entry for each action that the core reduced. Time travel leaves an empty one. */
type Journal = (Step | undefined)[];

class JournalKeeper implements Recorder {
  readonly journals = new Set<Journal>();
  private latestRun: Step | undefined;

  noteRun(previous: unknown, action: UnknownAction, state: unknown, reducer: OpaqueReducer): void {
    this.latestRun = { previous, action, state, reducer };
  }

  noteReduced(action: UnknownAction): void {
    const run = this.latestRun;
    this.latestRun = undefined;
    // DevTools hands the core a wrapper whose `action` is the real one.
    const step = run?.action === action || run?.action === action.action ? run : undefined;
    for (const journal of this.journals) {
      if (step?.action.type === ROLLBACK) journal.splice(-(step.action.undoes as number));
      else journal.push(step);
    }
  }
}

/**
 * Calls `listener` on each notification, with the steps since the last one.
 * Only a store from the main `createStore` has any.
 */
export function subscribeToSteps(
  store: EngineStore,
  listener: (steps: Iterable<Step>) => void,
): Unsubscribe {
  const journal: Journal = [];
  const internals = store[INTERNALS];
  const keeper = internals && ((internals.recorder ??= new JournalKeeper()) as JournalKeeper);

  // Lazily, as the listener may dispatch and so be called again before it is done.
  function* takeSteps(): Iterable<Step> {
    while (journal.length > 0) {
      const step = journal.shift();
      if (step) yield step;
    }
  }

  const unsubscribe = store.subscribe(() => listener(takeSteps()));
  keeper?.journals.add(journal);
  return () => {
    keeper?.journals.delete(journal);
    unsubscribe();
  };
}
