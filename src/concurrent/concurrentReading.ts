'use client';
import { LINK, type Handle, type Reading } from '../react/provider/context.js';
import { alwaysCleansUp, React } from '../react/react.js';
import { readServerState } from '../react/syncReading.js';
import { useCommitEffect } from '../react/useCommitEffect.js';
import { subscribeToNothing } from '../react/useIsHydrating.js';
import type { Selection, Snapshot } from '../selection/Selection.js';
import { isPlainObject } from '../store/core/objects.js';
import { Follower, holdsAt } from './Follower.js';
import type { Ticket } from './frames.js';
import { readContext } from './readContext.js';
import type { Timeline } from './Timeline.js';

/** Of the tickets in a render, keeps one that is not on screen: that proves it is the draft's. */
function keepUncommitted(kept: Ticket | undefined, next: Ticket): Ticket {
  return next.isCommitted && kept && !kept.isCommitted ? kept : next;
}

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

/**
 * Selects from the state of this render. `readMark` tells which that is, but subscribes the
 * component to every transition, so it is called only if the answer matters.
 */
function selectInRender<Value>(
  follower: Follower,
  selection: Selection<Value>,
  ticket: Ticket | undefined,
  readMark: () => unknown,
): Selection<Value> {
  if (!selection.readsState) return selection;
  const { committed, draft, hub } = follower.timeline;
  const holdsFor = (selected: Selection, other: Snapshot): boolean =>
    selected.seen === other.stamp || (!mayGetOtherProps(follower) && holdsAt(selected, other));

  let { frame } = draft ?? committed;
  if (draft && !draft.isUrgent && (!ticket || ticket.isCommitted)) {
    // This may be the draft's render, or an urgent one that has interrupted it.
    const mustAsk = !readContext || mayGetOtherProps(follower);
    const selected = mustAsk ? undefined : trySelect(follower, selection, committed.frame);
    if (selected && holdsFor(selected, draft.frame) && holdsFor(selected, hub)) return selected;
    if (readMark() !== draft.mark) frame = committed.frame;
  }

  const selected = selectWithNewSlices(follower, selection, frame);
  // The render that shows the store's state must include this component.
  if (readContext && !holdsFor(selected, hub)) readMark();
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

/** Reading that keeps the priority of each dispatch. `Mark` changes with each transition. */
export function createReading(timeline: Timeline, Mark: React.Context<unknown>): Reading<Follower> {
  function useValue<Value>(handle: Handle, follower: Follower, selection: Selection<Value>): Value {
    const [ticket, rerender] = React.useReducer(keepUncommitted, undefined);
    // eslint-disable-next-line react-hooks/rules-of-hooks -- Fixed for each version of React.
    const fixedMark = readContext ? undefined : React.useContext(Mark);
    let readsMark = !readContext;
    function readMark(): unknown {
      readsMark = true;
      return readContext ? readContext(Mark) : fixedMark;
    }

    let selected: Selection<Value> | undefined;
    const select = (): Selection<Value> => selectInRender(follower, selection, ticket, readMark);
    const hydrate = (): Selection<Value> =>
      follower.selectAt(selection, timeline.hub.snapshotOf(readServerState(handle)));
    // This tells hydration apart, and keeps React from dropping a render whose value is new. It
    // would, on revealing a hidden tree without the follower's own update.
    const value = React.useSyncExternalStore(
      subscribeToNothing,
      () => (selected ??= select()).value(),
      () => (selected ??= hydrate()).value(),
    );
    if (follower.mustReadMark) readMark();
    follower.isInDoubt = readsMark;

    React.useInsertionEffect(() => {
      handle[LINK]?.hydration?.endRender();
      follower.commit(selected!, readsMark, rerender);
    });
    useCommitEffect(() => follower.catchUp());
    const useLastingEffect = alwaysCleansUp() ? React.useInsertionEffect : React.useEffect;
    useLastingEffect(() => () => follower.leave(), [follower]);
    return value;
  }

  return {
    createReader: (_, parent) => new Follower(timeline, parent),
    useValue,
    // Children render in the same pass as their parent, so none waits.
    useParent: () => undefined,
  };
}
