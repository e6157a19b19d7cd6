import type { UnknownAction } from '../core/types.js';
import { ROLLBACK, type Step } from '../internals.js';

/** Where a transaction began. */
interface Savepoint {
  state: unknown;
  firstAction: UnknownAction | undefined;
}

// A function under a symbol, so that no logger, check or DevTools panel gets to the state.
const GET_SAVEPOINT: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.savepoint');

type Rollback = UnknownAction & { undoes: number; [GET_SAVEPOINT]?: () => Savepoint };

export function createRollback(state: unknown, undone: Step[]): Rollback {
  const savepoint: Savepoint = { state, firstAction: undone[0]?.action };
  return { type: ROLLBACK, undoes: undone.length, [GET_SAVEPOINT]: () => savepoint };
}

/** An action from an exported history has lost its function, and does nothing. */
export function reduceRollback(state: unknown, action: UnknownAction): unknown {
  const savepoint = (action as Rollback)[GET_SAVEPOINT]?.();
  return savepoint ? savepoint.state : state;
}

/** With an earlier action skipped in DevTools, the transaction begins from another state. */
export function followReplay(action: UnknownAction, replayed: Step[]): void {
  if (action.type !== ROLLBACK) return;
  const { undoes, [GET_SAVEPOINT]: getSavepoint } = action as Rollback;
  const savepoint = getSavepoint?.();
  const first = replayed[replayed.length - undoes];
  if (first && first.action === savepoint?.firstAction) savepoint.state = first.previous;
}
