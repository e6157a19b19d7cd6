'use client';
import * as React from 'react';
import { MAX_WAITING_DEPTH } from '../selection/limits.js';
import { NOTHING, type Selection } from '../selection/Selection.js';
import { Subscriber, type Callbacks } from '../selection/Subscriber.js';
import { LINK, type Handle, type Reading } from './provider/context.js';
import { useCommitEffect } from './useCommitEffect.js';
import { subscribeToNothing } from './useIsHydrating.js';

/** Returns the state that a component must show while it renders on a server, or hydrates. */
export function readServerState(handle: Handle): unknown {
  handle[LINK]?.hydration?.beginRender();
  return handle.getServerState ? handle.getServerState() : handle.store.getState();
}

/** Makes the callbacks that React's hooks need, for a render whose selection or value is new. */
function createCallbacks(handle: Handle, subscriber: Subscriber, selection: Selection): Callbacks {
  let isCommitted = false;
  let rendered: unknown = NOTHING;

  function getSnapshot(): unknown {
    // React may still call this function after a later commit, so it asks the subscriber, which has
    // the latest selection.
    if (isCommitted) return subscriber.poll();
    if (rendered === NOTHING) return (rendered = subscriber.select(selection));
    // React calls this again to see whether the store has changed during the render.
    subscriber.hub.refresh();
    const hasChanged = selection.seen !== subscriber.hub.stamp;
    return hasChanged && subscriber.isHeldBack() ? rendered : subscriber.select(selection);
  }
  function getServerSnapshot(): unknown {
    return (rendered = selection.valueAt(subscriber.hub.snapshotOf(readServerState(handle))));
  }
  function onCommit(): () => void {
    isCommitted = true;
    handle[LINK]?.hydration?.endRender();
    subscriber.commit(selection, rendered);
    subscriber.callbacks = callbacks;
    return subscriber.deactivate;
  }
  const callbacks: Callbacks = [getSnapshot, getServerSnapshot, onCommit];
  return callbacks;
}

function useValue<Value>(
  handle: Handle,
  subscriber: Subscriber,
  selection: Selection<Value>,
): Value {
  // If the screen is already right, the callbacks are reused, so that React has no effect to run.
  const callbacks = subscriber.isOnScreen(selection)
    ? subscriber.callbacks!
    : createCallbacks(handle, subscriber, selection);
  const [getSnapshot, getServerSnapshot, onCommit] = callbacks;
  const subscribe = selection.readsState ? subscriber.subscribe : subscribeToNothing;
  const value = React.useSyncExternalStore(subscribe, getSnapshot, getServerSnapshot);
  // An insertion effect runs before all other effects, and is the only kind that stays mounted in a
  // hidden tree.
  React.useInsertionEffect(onCommit, callbacks);
  return value as Value;
}

function useParent(subscriber: Subscriber, depth: number, child: unknown): unknown {
  useCommitEffect(() => subscriber.wakeWaiting());
  // A descendant normally waits for its connected ancestors to render before it selects. Past this
  // depth, a new child element changes the context instead, which renders all descendants in one
  // pass. Each of them then selects with its new props, and none has to wait.
  return depth > MAX_WAITING_DEPTH && child;
}

/**
 * Components read this way by default. It uses `useSyncExternalStore`, so React treats every
 * dispatch as urgent, even inside a transition.
 */
export const syncReading: Reading<Subscriber> = {
  createReader: (hub, parent) => new Subscriber(hub, parent),
  useValue,
  useParent,
};
