'use client';
// A component that hydrates must render the state that the server rendered. A server shows the
// store's current state, and so does a browser until the Provider commits. After that, the
// browser's store moves ahead, so this file keeps a separate state for Suspense boundaries that
// hydrate late. That state takes only the changes that the server made too: new slices, and actions
// dispatched during a render.
import * as React from 'react';
import { isPlainObject } from '../../redux/objects.js';
import type { Unsubscribe } from '../../redux/reduxTypes.js';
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
import { LINK, type Handle } from './context.js';

/** How components tell their Provider that they are hydrating, and may dispatch as they render. */
export interface Hydration {
  /** Between these two calls a boundary is hydrating, so a dispatch comes from its render. */
  beginRender(): void;
  endRender(): void;
  isRendering(): boolean;
  /** Calls `endRender` as the component commits. */
  useCommitNotice(): void;
  /** Makes both calls, for a component that selects nothing. */
  useRenderNotice(): void;
}

interface HydrationState extends Hydration {
  getState(): unknown;
  /** Starts keeping the separate state. The Provider calls this as it commits. */
  start(): Unsubscribe;
}

const doNothing = (): void => {};

/** Nothing hydrates below a Provider that did not, so its components are spared the hooks. */
export const noHydration: Hydration = {
  beginRender: doNothing,
  endRender: doNothing,
  isRendering: () => false,
  useCommitNotice: doNothing,
  useRenderNotice: doNothing,
};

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
): HydrationState {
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

  function beginRender(): void {
    if (!hasStarted || isRendering) return;
    follow();
    isRendering = true;
    // A render may pause or never commit, so a microtask ends it if no commit does.
    void Promise.resolve().then(endRender);
  }

  function endRender(): void {
    isRendering = false;
  }

  function useCommitNotice(): void {
    React.useInsertionEffect(endRender, []);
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
    beginRender,
    endRender,
    isRendering: () => isRendering,
    useCommitNotice,
    useRenderNotice() {
      if (useIsHydrating()) beginRender();
      useCommitNotice();
    },
  };
}

/** Returns the state that a component must show while it renders on a server, or hydrates. */
export function readServerState(handle: Handle): unknown {
  handle[LINK]?.hydration.beginRender();
  return handle.getServerState ? handle.getServerState() : handle.store.getState();
}
