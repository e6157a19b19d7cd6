// Below a connected ancestor that is about to change, a follower's props may be old, and its
// selector must not meet a new value with them. Nor can it wait for the ancestor, as they commit
// together. So it renders, unless one of these shows that nothing it reads has changed.
import { findReads } from '../selection/probe.js';
import { areReadsEqual, type Reads } from '../selection/reads.js';
import type { Selection, Snapshot } from '../selection/Selection.js';
import type { Follower } from './Follower.js';
import { readsOnlyShared } from './readsOnlyShared.js';

/** What the selector reads of the screen's state, if the index finds it the same at `snapshot`. */
export function unchangedReadsAt(follower: Follower, snapshot: Snapshot): Reads[] | undefined {
  const { tracking, containers } = follower.hub;
  const selection = follower.committed!;
  if (!tracking || !selection.isTrackable || follower.isBehind()) return undefined;
  const { state } = follower.timeline.committed.frame;
  const reads = findReads({
    selection,
    state,
    expected: selection.result,
    isStable: false,
    containers,
    // A container that the store still holds may be among the component's props.
    mayOpen: () => false,
    mayThrow: false,
    deadline: 0,
    accepts: (reads) =>
      reads.every((read) => areReadsEqual(read, state, snapshot.state, containers)),
  });
  return typeof reads === 'string' ? undefined : reads;
}

/** Whether the selector would meet the same values in both states, so that its props suit both. */
export function cannotTellApart(
  follower: Follower,
  selection: Selection,
  a: Snapshot,
  b: Snapshot,
): boolean {
  // The trial would slow a mount, and for `connect` would spare only a wrapper's render.
  const isWorthTrying = !!follower.committed && selection.isHook;
  return !!follower.hub.tracking && isWorthTrying && readsOnlyShared(selection, a.state, b.state);
}

/** Whether the selector on screen may run on `snapshot`. */
export function mayRunAt(follower: Follower, snapshot: Snapshot): boolean {
  const { frame } = follower.timeline.committed;
  return !follower.isBehind() && cannotTellApart(follower, follower.committed!, frame, snapshot);
}
