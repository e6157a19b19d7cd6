'use client';
import * as React from 'react';
import { Hub } from '../readers/Hub.js';
import type { CreateTracker, Tracking } from '../readers/Tracker.js';
import { createSubscription } from '../readers/subscription.js';
import { badInput } from '../../redux/errors.js';
import { SERVER_STATE, type EngineStore } from '../../shared/internals.js';
import type { DevModeChecks } from '../hooks/selectorChecks.js';
import { useIsHydrating } from '../useIsHydrating.js';
import { LINK, type ProvidedHandle } from './context.js';
import { createHydration } from './hydration.js';

interface HandleProps extends Partial<DevModeChecks> {
  serverState?: unknown;
  tracking?: Tracking;
}

interface HandleOptions extends HandleProps {
  store: EngineStore;
  createTracker: CreateTracker | undefined;
  getState(): unknown;
  hasHydrated: boolean;
}

/** This is a function of its own, so that the handle's closures hold no render's `children`. */
function createHandle(options: HandleOptions): ProvidedHandle {
  const { store, tracking, getState, hasHydrated, serverState } = options;
  if (typeof tracking === 'string' && tracking !== 'deep') {
    throw badInput('Provider', 'tracking to be true, false or "deep"', tracking);
  }
  const getLiveState = (): unknown => serverState ?? store[SERVER_STATE]?.() ?? getState();
  const hydration = hasHydrated
    ? createHydration(store, getLiveState, serverState !== undefined)
    : undefined;
  const hub = new Hub(store, options.createTracker, tracking);
  return {
    store,
    subscription: createSubscription(hub),
    getServerState: hydration?.getState ?? getLiveState,
    stabilityCheck: options.stabilityCheck,
    identityFunctionCheck: options.identityFunctionCheck,
    [LINK]: { store, hub, hydration },
  };
}

/**
 * Makes the context value for any kind of Provider. `getState` returns the state that this Provider
 * will show, if that may be the state of a copy that is yet to be made.
 */
export function useProvidedHandle(
  store: EngineStore,
  props: HandleProps,
  createTracker: CreateTracker | undefined,
  getState = store.getState.bind(store),
): ProvidedHandle {
  const [hasHydrated] = React.useState(useIsHydrating());
  const handle = React.useMemo(
    () => createHandle({ ...props, store, createTracker, getState, hasHydrated }),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- The rest is read once per store.
    [store, props.tracking],
  );
  useHandleEffects(handle);
  return handle;
}

function useHandleEffects({ subscription, [LINK]: { hydration } }: ProvidedHandle): void {
  // An insertion effect starts the hydration state before any other effect can dispatch.
  React.useInsertionEffect(() => hydration?.start(), [hydration]);
  // The hub follows the store even with no reader, or it would keep the last state that one read.
  React.useEffect(() => {
    subscription.trySubscribe();
    return subscription.tryUnsubscribe;
  }, [subscription]);
}
