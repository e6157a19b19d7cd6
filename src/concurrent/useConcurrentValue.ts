'use client';
import * as React from 'react';
import { alwaysCleansUp } from '../react/alwaysCleansUp.js';
import { withStamp } from '../react/hub.js';
import type { Handle } from '../react/provider/context.js';
import { readServerState } from '../react/provider/hydration.js';
import { hydrationOf } from '../react/provider/link.js';
import { useCommitEffect } from '../react/useCommitEffect.js';
import { NOTHING, type Selection, type StampedState } from '../react/selection.js';
import { isPlainObject } from '../redux/objects.js';
import type { ConcurrentReader } from './ConcurrentReader.js';
import type { ConcurrentStore } from './ConcurrentStore.js';
import { hasSameValueAt } from './hasSameValueAt.js';
import type { QueuedUpdate } from './providerState.js';

/** Only `use` may read a context conditionally. React 18 lacks it, so there every reader reads. */
const use = /* @__PURE__ */ Reflect.get(React, 'use') as typeof React.use | undefined;

/** Of the updates in one render, keeps one that the Provider has yet to commit, if there is any. */
function keepUncommitted(kept: QueuedUpdate | undefined, next: QueuedUpdate): QueuedUpdate {
  return next.isCommitted && kept && !kept.isCommitted ? kept : next;
}

/**
 * Gives a component the value of `selection` in the state that belongs to its render.
 * `StampContext` always tells which state that is. But a component that reads it renders again on
 * the next dispatch, so it is read only when there is no other way to tell.
 */
export function useConcurrentValue(
  store: ConcurrentStore,
  StampContext: React.Context<unknown>,
  handle: Handle,
  reader: ConcurrentReader,
  selection: Selection,
): unknown {
  const [update, queueUpdate] = React.useReducer(keepUncommitted, undefined);
  const serverState = useServerState(store, handle, reader);

  let selected: Selection | undefined;
  if (!reader.readsState) selected = reader.selectAt(selection, store.committed.stamped);
  else if (serverState !== undefined) {
    selected = reader.selectAt(selection, withStamp(store.hub, serverState));
  } else if (use) selected = selectWithoutContext(store, reader, selection, update);

  const readsContext = !use || !selected;
  // eslint-disable-next-line react-hooks/rules-of-hooks -- On React 18 the condition is always true.
  const stamp = readsContext && (use ? use(StampContext) : React.useContext(StampContext));
  selected ??= selectWithNewSlices(store, reader, selection, store.stateWith(stamp));

  React.useInsertionEffect(() => {
    hydrationOf(handle).endRender();
    reader.commit(selected, readsContext, use && queueUpdate);
  });
  useMountEffects(store, reader, serverState !== undefined);
  return selected.result;
}

/** These have a hook of their own, so that the clean-up does not hold the first render's props. */
function useMountEffects(
  store: ConcurrentStore,
  reader: ConcurrentReader,
  isHydrating: boolean,
): void {
  // What this boundary dispatched as it hydrated must be in the render that follows.
  useCommitEffect(() => void (isHydrating && store.sendChanges()), []);
  const useUnmountEffect = alwaysCleansUp() ? React.useInsertionEffect : React.useEffect;
  useUnmountEffect(() => (reader.mount(), () => reader.unmount()), [reader]);
}

/**
 * The state to hydrate from, if the screen has another by now. React then renders once more.
 *
 * The same hook keeps React from bailing out of a render, by giving it a changed snapshot. In a hidden
 * tree React may skip the reader's queued update, and a bail-out would then lose that update.
 */
function useServerState(store: ConcurrentStore, handle: Handle, reader: ConcurrentReader): unknown {
  const stamp = reader.hasUpdates
    ? (store.workInProgress ?? store.committed).stamped.stamp
    : NOTHING;
  const { retries } = reader;
  const stampOrServerState = React.useSyncExternalStore<unknown>(
    reader.subscribe,
    // Any other snapshot makes React render, which is how a reader is retried.
    () => (reader.retries === retries ? stamp : reader),
    () => {
      const state = readServerState(handle);
      return Object.is(state, store.committed.stamped.state) ? stamp : state;
    },
  );
  return stampOrServerState === stamp ? undefined : stampOrServerState;
}

/** Returns nothing if the component has to read the context. */
function selectWithoutContext(
  { committed, workInProgress, hub }: ConcurrentStore,
  reader: ConcurrentReader,
  selection: Selection,
  update: QueuedUpdate | undefined,
): Selection | undefined {
  // React renders the reader's update together with the Provider's update for the same dispatch.
  const isInProviderRender = !!update && !update.isCommitted;
  const render = (isInProviderRender && workInProgress) || committed;
  const statesThatMustAgree: StampedState[] = [];
  // With no update of its own, the reader cannot tell the Provider's render from an urgent one that
  // has interrupted it. Its value must then be the same in both.
  if (workInProgress && !isInProviderRender) statesThatMustAgree.push(workInProgress.stamped);
  // The hub has the store's latest state. If the value differs there, the reader has to be in the
  // render that shows it, and reading the context sees to that.
  const latest = hub.readState();
  if (render.stamped.stamp !== latest.stamp && !reader.rendersAfter(render))
    statesThatMustAgree.push(latest);

  // `mapStateToProps` must not be tried on another state, where it may have other props.
  if (statesThatMustAgree.length > 0 && !reader.isHook) return undefined;
  try {
    const selected = reader.selectAt(selection, render.stamped);
    return statesThatMustAgree.every((other) => hasSameValueAt(selected, other))
      ? selected
      : undefined;
  } catch {
    // The selector may have thrown on another render's state, so the caller asks the context.
    return undefined;
  }
}

/**
 * A slice that was added during this very render is in the store, but not yet in React's state. A
 * selector that throws for want of it is given the slice, and tried again.
 */
function selectWithNewSlices(
  { store }: ConcurrentStore,
  reader: ConcurrentReader,
  selection: Selection,
  { state, stamp }: StampedState,
): Selection {
  try {
    return reader.selectAt(selection, { state, stamp });
  } catch (error) {
    const latest = store.getState();
    if (!isPlainObject(state) || !isPlainObject(latest)) throw error;
    if (Object.keys(latest).every((key) => key in state)) throw error;
    return reader.selectAt(selection, { state: { ...latest, ...state }, stamp });
  }
}
