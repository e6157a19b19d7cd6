'use client';
import * as React from 'react';
import { Hub, type Tracking } from '../../selection/Hub.js';
import { createSubscription } from '../../selection/subscription.js';
import { badInput } from '../../store/core/errors.js';
import { SERVER_STATE, type EngineStore } from '../../store/internals.js';
import type { DevModeChecks } from '../hooks/selectorChecks.js';
import { useIsHydrating } from '../useIsHydrating.js';
import { LINK, type ProvidedHandle } from './context.js';
import { createHydration } from './hydration.js';

interface HandleProps extends Partial<DevModeChecks> {
  serverState?: unknown;
}

/**
 * Makes the context value for any kind of Provider. `getState` returns the state that this Provider
 * will show, which may be that of a copy that is yet to be made.
 */
export function useProvidedHandle(
  store: EngineStore,
  tracking: Tracking,
  props: HandleProps,
  getState: () => unknown,
): ProvidedHandle {
  const [hasHydrated] = React.useState(useIsHydrating());
  const handle = React.useMemo((): ProvidedHandle => {
    if (typeof tracking === 'string' && tracking !== 'deep') {
      throw badInput('Provider', 'tracking to be true, false or "deep"', tracking);
    }
    const { serverState, stabilityCheck, identityFunctionCheck } = props;
    const getLiveState = (): unknown => serverState ?? store[SERVER_STATE]?.() ?? getState();
    const hydration = hasHydrated
      ? createHydration(store, getLiveState, serverState !== undefined)
      : undefined;
    const hub = new Hub(store, tracking);
    return {
      store,
      subscription: createSubscription(hub),
      getServerState: hydration?.getState ?? getLiveState,
      stabilityCheck,
      identityFunctionCheck,
      [LINK]: { store, hub, hydration },
    };
    // eslint-disable-next-line react-hooks/exhaustive-deps -- The rest is read once per store.
  }, [store, tracking]);

  // An insertion effect starts the hydration state before any other effect can dispatch.
  React.useInsertionEffect(() => handle[LINK].hydration?.start(), [handle]);
  return handle;
}
