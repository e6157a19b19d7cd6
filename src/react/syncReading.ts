'use client';
import * as React from 'react';
import { MAX_WAITING_DEPTH } from '../selection/limits.js';
import type { Selection } from '../selection/Selection.js';
import { Subscriber } from '../selection/Subscriber.js';
import { LINK, type Handle, type Reading } from './provider/context.js';
import { useCommitEffect } from './useCommitEffect.js';
import { subscribeToNothing } from './useIsHydrating.js';

/** The state for a component that a server renders, or that hydrates. */
export function readServerState(handle: Handle): unknown {
  handle[LINK]?.hydration?.beginRender();
  return (handle.getServerState ?? handle.store.getState)();
}

function useValue<Value>(
  handle: Handle,
  subscriber: Subscriber,
  selection: Selection<Value>,
): Value {
  let phase: 'rendering' | 'rendered' | 'committed' = 'rendering';

  function getSnapshot(): Value {
    // React may still call this after a later commit, whose selection is then the one to ask.
    if (phase === 'committed') return subscriber.poll() as Value;
    return phase === 'rendered' && subscriber.isHeldBack() ? value : subscriber.select(selection);
  }
  const value: Value = React.useSyncExternalStore(
    selection.readsState ? subscriber.subscribe : subscribeToNothing,
    getSnapshot,
    () => selection.valueAt(subscriber.hub.snapshotOf(readServerState(handle))),
  );
  phase = 'rendered';

  // The earliest effect, and the only one that a hidden tree keeps.
  React.useInsertionEffect(() => {
    phase = 'committed';
    handle[LINK]?.hydration?.endRender();
    subscriber.commit(selection, value);
    return subscriber.markRemoved;
  });
  return value;
}

function useParent(subscriber: Subscriber, depth: number, child: unknown): unknown {
  useCommitEffect(() => subscriber.wakeWaiting());
  // Deep down, a change renders all below in one pass, where each selects with its new props.
  return depth > MAX_WAITING_DEPTH && child;
}

/** Reading through `useSyncExternalStore`, so that every dispatch is urgent. */
export const syncReading: Reading<Subscriber> = {
  createReader: (hub, parent) => new Subscriber(hub, parent),
  useValue,
  useParent,
};
