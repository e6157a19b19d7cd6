'use client';
// A component that hydrates must render the state that the server rendered. A server shows the
// store's current state, and so does a browser until the Provider commits. After that, the
// browser's store moves ahead, so this file keeps a separate state for Suspense boundaries that
// hydrate late. That state takes only the changes that the server made too: new slices, and actions
// dispatched during a render.
import * as React from 'react';
import type { Hub } from '../readers/Hub.js';
import type { Selection } from '../readers/Selection.js';
import { isPlainObject } from '../../redux/objects.js';
import type { Slices } from '../../redux/reduceSlices.js';
import {
  ADD_SLICE,
  INTERNALS,
  SERVER_STATE,
  type EngineStore,
  type Step,
} from '../../shared/internals.js';
import { replayChange, subscribeToSteps, type StoreChange } from '../../shared/storeChanges.js';
import { useIsHydrating } from '../useIsHydrating.js';
import { LINK, type Handle, type Hydration } from './context.js';

/**
 * Applies the difference between `from` and `to` to `state`. This stands in for replaying actions
 * when the store does not report them.
 */
function copyChange(state: unknown, from: unknown, to: unknown): unknown {
  if (Object.is(from, to)) return state;
  if (state === from || ![state, from, to].every(isPlainObject)) return to;
  const next = { ...(state as Slices) };
  for (const key in { ...(from as Slices), ...(to as Slices) }) {
    if (!(key in (to as Slices))) delete next[key];
    else next[key] = copyChange(next[key], (from as Slices)[key], (to as Slices)[key]);
  }
  return next;
}

/** Adds to `state` the slices that the update introduced, with their values from `getDefaults`. */
function withNewSlices(state: unknown, update: StoreChange, getDefaults: () => unknown): unknown {
  const { from, to, steps } = update;
  if (!isPlainObject(state) || !isPlainObject(from) || !isPlainObject(to)) return state;
  const hasAdded = steps.some(({ action }) => action.type === ADD_SLICE);
  const keys = Object.keys(to).filter((key) => !(key in state) && (hasAdded || !(key in from)));
  if (keys.length === 0) return state;
  const slices = Object.entries(getDefaults() as Slices).filter(([key]) => keys.includes(key));
  return { ...state, ...Object.fromEntries(slices) };
}

/**
 * Makes the state for hydration. `getLiveState` returns what a server would show now. `isFinal`
 * means that the app gave a `serverState` prop, which dispatches during a render must not change.
 */
export function createHydration(
  store: EngineStore,
  getLiveState: () => unknown,
  isFinal: boolean,
): Hydration {
  const getDefaults =
    store[INTERNALS]?.getStartingState ?? (() => store[SERVER_STATE]?.() ?? store.getState());
  let hasStarted = false;
  let isRendering = false;
  let state: unknown;
  let storeState: unknown;

  function follow(steps: Iterable<Step> = []): void {
    const update = { from: storeState, to: store.getState(), steps: [...steps] };
    if (Object.is(update.from, update.to) && update.steps.length === 0) return;
    storeState = update.to;
    if (!isRendering || isFinal) state = withNewSlices(state, update, getDefaults);
    else state = replayChange(state, update) ?? copyChange(state, update.from, update.to);
  }

  function endRender(): void {
    isRendering = false;
  }

  return {
    getState() {
      if (!hasStarted) return getLiveState();
      // Toolkit's store can delay its notifications, so its state may have changed unannounced.
      follow();
      return state;
    },
    start() {
      hasStarted = true;
      state = getLiveState();
      storeState = store.getState();
      return subscribeToSteps(store, follow);
    },
    beginRender() {
      if (!hasStarted || isRendering) return;
      follow();
      isRendering = true;
      // A render may pause or never commit, so a microtask ends it if no commit does.
      void Promise.resolve().then(endRender);
    },
    endRender,
    isRendering: () => isRendering,
  };
}

/** Returns the state that a component must show while it renders on a server, or hydrates. */
export function readServerState(handle: Handle): unknown {
  handle[LINK]?.hydration?.beginRender();
  return handle.getServerState ? handle.getServerState() : handle.store.getState();
}

/** The value of `selection` for that state. */
export function selectOnServer<Value>(
  handle: Handle,
  hub: Hub,
  selection: Selection<Value>,
): Value {
  return selection.valueAt(hub.withStamp(readServerState(handle)));
}

/**
 * Reports that a component is hydrating. This is for a component that selects nothing, but that may
 * dispatch as it renders.
 */
export function useRenderNotice(hydration: Hydration): void {
  if (useIsHydrating()) hydration.beginRender();
  React.useInsertionEffect(hydration.endRender, [hydration]);
}
