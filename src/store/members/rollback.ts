import type { UnknownAction } from '../core/types.js';
import { ROLLBACK, type Step } from '../internals.js';

/** Where a transaction began. */
interface Savepoint {
  state: unknown;
  firstAction: UnknownAction | undefined;
}

type Rollback = UnknownAction & { undoes: number; getSavepoint?: () => Savepoint };

/** The state is behind a function, so that no logger or DevTools panel receives it. */
export function createRollback(state: unknown, undone: Step[]): UnknownAction {
  const savepoint: Savepoint = { state, firstAction: undone[0]?.action };
  return { type: ROLLBACK, undoes: undone.length, getSavepoint: () => savepoint };
}

/** An action from an exported history has lost its function, and does nothing. */
export function reduceRollback(state: unknown, action: UnknownAction): unknown {
  const savepoint = (action as Rollback).getSavepoint?.();
  return savepoint ? savepoint.state : state;
}

/** With an earlier action skipped in DevTools, the transaction begins from another state. */
export function followReplay(action: UnknownAction, replayed: Step[]): void {
  if (action.type !== ROLLBACK) return;
  const { undoes, getSavepoint } = action as Rollback;
  const savepoint = getSavepoint?.();
  const first = replayed[replayed.length - undoes];
  if (first && first.action === savepoint?.firstAction) savepoint.state = first.previous;
}
