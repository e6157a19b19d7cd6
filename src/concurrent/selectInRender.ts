import type { Selection, Snapshot } from '../selection/Selection.js';
import { isPlainObject } from '../store/core/objects.js';
import type { Follower } from './Follower.js';
import type { Ticket } from './frames.js';
import { holdsAt } from './holdsAt.js';
import { cannotTellApart } from './oldProps.js';
import { readContext } from './readContext.js';
import type { SignalsRead } from './SignalsRead.js';

/** Whether a connected ancestor may give it other props in another state. */
function mayGetOtherProps(follower: Follower): boolean {
  for (let above = follower.parent; above; above = above.parent) if (above.isInDoubt) return true;
  return follower.isHeldBack();
}

/** A slice added during this very render is in the store alone. */
function selectWithNewSlices<Value>(
  follower: Follower,
  selection: Selection<Value>,
  { state, stamp }: Snapshot,
): Selection<Value> {
  try {
    return follower.selectAt(selection, { state, stamp });
  } catch (error) {
    const latest = follower.timeline.store.getState();
    if (!isPlainObject(state) || !isPlainObject(latest)) throw error;
    if (Object.keys(latest).every((key) => key in state)) throw error;
    return follower.selectAt(selection, { state: { ...latest, ...state }, stamp });
  }
}

/** Selects from the state of this render, and asks which that is only if the answer matters. */
export function selectInRender<Value>(
  follower: Follower,
  selection: Selection<Value>,
  ticket: Ticket | undefined,
  read: SignalsRead,
): Selection<Value> {
  if (!selection.readsState) return selection;
  const { committed, draft, hub } = follower.timeline;
  let { frame } = draft ?? committed;
  const propsSuit = (other: Snapshot): boolean =>
    !mayGetOtherProps(follower) || cannotTellApart(follower, selection, frame, other);
  /** For a selection that is right for `frame`. */
  const holdsInStore = (selected: Selection): boolean =>
    frame.stamp === hub.stamp || (propsSuit(hub) && holdsAt(selected, hub));

  if (draft && !draft.isUrgent && (!ticket || ticket.isCommitted)) {
    // This may be the draft's render, or an urgent one that has interrupted it.
    const mustAsk = !readContext || !propsSuit(committed.frame);
    const selected = mustAsk ? undefined : trySelect(follower, selection, committed.frame);
    if (selected && holdsAt(selected, draft.frame) && holdsInStore(selected)) return selected;
    if (!read.isPartOf(draft)) frame = committed.frame;
  }

  const selected = selectWithNewSlices(follower, selection, frame);
  // The render that shows the store's state must include this component.
  if (readContext && !holdsInStore(selected)) read.joinNextTransition();
  return selected;
}

function trySelect<Value>(
  follower: Follower,
  selection: Selection<Value>,
  snapshot: Snapshot,
): Selection<Value> | undefined {
  try {
    return follower.selectAt(selection, snapshot);
  } catch {
    return undefined;
  }
}
