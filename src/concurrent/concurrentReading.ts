'use client';
import * as React from 'react';
import { LINK, type Handle, type Reading } from '../react/provider/context.js';
import { alwaysCleansUp } from '../react/alwaysCleansUp.js';
import { readServerState } from '../react/syncReading.js';
import { useCommitEffect } from '../react/useCommitEffect.js';
import { subscribeToNothing } from '../react/useIsHydrating.js';
import type { Selection } from '../selection/Selection.js';
import { Follower } from './Follower.js';
import type { Ticket } from './frames.js';
import { readContext } from './readContext.js';
import { selectInRender } from './selectInRender.js';
import { SignalsRead } from './SignalsRead.js';
import type { Timeline } from './Timeline.js';

/** Of the tickets in a render, keeps one that is not on screen: that proves it is the draft's. */
function keepUncommitted(kept: Ticket | undefined, next: Ticket): Ticket {
  return next.isCommitted && kept && !kept.isCommitted ? kept : next;
}

/** Reading that keeps the priority of each dispatch. */
export function createReading(timeline: Timeline): Reading<Follower> {
  const { signals } = timeline;

  function useValue<Value>(handle: Handle, follower: Follower, selection: Selection<Value>): Value {
    const [ticket, rerender] = React.useReducer(keepUncommitted, undefined);
    // eslint-disable-next-line react-hooks/rules-of-hooks -- Fixed for each version of React.
    const summoned = readContext ? undefined : React.useContext(signals.summons);
    const read = new SignalsRead(signals, summoned);

    let selected: Selection<Value> | undefined;
    const select = (): Selection<Value> => selectInRender(follower, selection, ticket, read);
    const hydrate = (): Selection<Value> =>
      follower.selectAt(selection, timeline.hub.snapshotOf(readServerState(handle)));
    // This tells hydration apart, and keeps React from dropping a render whose value is new. It
    // would, on revealing a hidden tree without the follower's own update.
    const value = React.useSyncExternalStore(
      subscribeToNothing,
      () => (selected ??= select()).value(),
      () => (selected ??= hydrate()).value(),
    );
    if (follower.mustJoinTransition) read.joinNextTransition();
    follower.isInDoubt = read.hasSummons || !!read.mark;

    React.useInsertionEffect(() => {
      handle[LINK]?.hydration?.endRender();
      follower.commit(selected!, read, rerender);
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
