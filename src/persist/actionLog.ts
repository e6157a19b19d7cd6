import type { OpaqueReducer, UnknownAction } from '../store/core/types.js';
import { ROLLBACK } from '../store/internals.js';

/** The actions of a store's first moments, to replay on another state. */
export class ActionLog {
  private readonly actions: UnknownAction[] = [];
  isOpen = true;

  add(action: UnknownAction): void {
    if (!this.isOpen) return;
    const { actions } = this;
    // DevTools starts over from its own init action when it replays.
    if (/^@@(redux\/)?INIT/.test(action.type)) actions.length = 0;
    // A rollback carries a whole state, which would wipe out the one replayed on.
    else if (action.type === ROLLBACK) actions.splice(-(action.undoes as number));
    else actions.push(action);
  }

  replay(reducer: OpaqueReducer, state: unknown): unknown {
    return this.actions.reduce((previous, action) => reducer(previous, action), state);
  }
}
