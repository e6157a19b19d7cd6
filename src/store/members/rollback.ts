import type { UnknownAction } from '../../redux/reduxTypes.js';
import { ROLLBACK, type Step } from '../../shared/internals.js';

/** A savepoint records where a transaction began, so that a rollback can return there. */
interface Savepoint {
  state: unknown;
  firstAction: UnknownAction | undefined;
}

// The rollback action keeps its savepoint behind a function under a symbol, so that no logger,
// serializability check or DevTools panel walks through the saved state.
const GET_SAVEPOINT: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.savepoint');

type Rollback = UnknownAction & { undoes: number; [GET_SAVEPOINT]?: () => Savepoint };

export function createRollback(state: unknown, undone: Step[]): Rollback {
  const savepoint: Savepoint = { state, firstAction: undone[0]?.action };
  return { type: ROLLBACK, undoes: undone.length, [GET_SAVEPOINT]: () => savepoint };
}

/**
 * Returns the state from before the transaction. An action imported from a DevTools history has
 * lost its savepoint, and so changes nothing.
 */
export function reduceRollback(state: unknown, action: UnknownAction): unknown {
  const savepoint = (action as Rollback)[GET_SAVEPOINT]?.();
  return savepoint ? savepoint.state : state;
}

/**
 * Updates a rollback's savepoint while DevTools replays the history. If the user has skipped an
 * earlier action, the transaction now begins from a different state.
 */
export function followReplay(action: UnknownAction, replayed: Step[]): void {
  if (action.type !== ROLLBACK) return;
  const { undoes, [GET_SAVEPOINT]: getSavepoint } = action as Rollback;
  const savepoint = getSavepoint?.();
  const first = replayed[replayed.length - undoes];
  if (first && first.action === savepoint?.firstAction) savepoint.state = first.previous;
}
