'use client';
import * as React from 'react';
import { LINK } from '../provider/context.js';
import { selectOnServer } from '../provider/hydration.js';
import type { ConnectReading } from '../readers/Reading.js';
import { useCommitEffect } from '../useCommitEffect.js';
import { subscribeToNothing } from '../useIsHydrating.js';
import { ParentSubscriber } from './ParentSubscriber.js';

/** How a connected component reads by default. */
export const connectReading: ConnectReading<ParentSubscriber> = {
  // Each level of a change takes a commit, and React allows only 50 of those in a row.
  maxWaitingDepth: 32,

  createReader: (hub, parent) => new ParentSubscriber(hub, parent),

  useValue(handle, subscriber, selection) {
    const render = subscriber.startRender(selection);
    const value = React.useSyncExternalStore(
      selection.readsState ? subscriber.subscribe : subscribeToNothing,
      render.getSnapshot,
      () => selectOnServer(handle, subscriber.hub, selection),
    );
    // An insertion effect runs before all other effects, and is the only kind that stays mounted in
    // a hidden tree.
    React.useInsertionEffect(() => {
      handle[LINK]?.hydration?.endRender();
      return subscriber.commit(render);
    }, [render]);
    useCommitEffect(() => subscriber.wakeWaiting());
    React.useEffect(() => subscriber.wakeRenderedHooks(), [subscriber, render]);
    return (render.value = value);
  },
};
