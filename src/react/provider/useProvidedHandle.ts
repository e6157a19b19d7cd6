'use client';
import * as React from 'react';
import { SERVER_STATE, type EngineStore } from '../../shared/internals.js';
import type { DevModeChecks } from '../hooks/selectorChecks.js';
import { useIsHydrating } from '../useIsHydrating.js';
import { LINK, type ProvidedHandle } from './context.js';
import { createHydration } from './hydration.js';
import { createLink } from './link.js';
import { createSubscription } from './subscription.js';

interface HandleProps extends Partial<DevModeChecks> {
  serverState?: unknown;
}

interface HandleOptions extends HandleProps {
  store: EngineStore;
  hasHydrated: boolean;
}

/**
 * Returns the handle, and the effect that starts its hydration. This is a function of its own, so
 * that the handle's closures hold no render's `children`.
 */
function createHandle(options: HandleOptions): [ProvidedHandle, React.EffectCallback] {
  const { store, hasHydrated, serverState, stabilityCheck, identityFunctionCheck } = options;
  const getLiveState = (): unknown => serverState ?? store[SERVER_STATE]?.() ?? store.getState();
  const hydration = hasHydrated
    ? createHydration(store, getLiveState, serverState !== undefined)
    : undefined;
  const link = createLink(store, hydration);
  const handle = {
    store,
    subscription: createSubscription(link.hub),
    getServerState: hydration?.getState ?? getLiveState,
    stabilityCheck,
    identityFunctionCheck,
    [LINK]: link,
  };
  return [handle, () => hydration?.start()];
}

/** Makes the context value for any kind of Provider. */
export function useProvidedHandle(store: EngineStore, props: HandleProps): ProvidedHandle {
  const [hasHydrated] = React.useState(useIsHydrating());
  const [handle, startHydration] = React.useMemo(
    () => createHandle({ ...props, store, hasHydrated }),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- The rest is read once per store.
    [store],
  );
  // An insertion effect starts the hydration state before any other effect can dispatch.
  React.useInsertionEffect(startHydration, [startHydration]);
  return handle;
}

/** The hub follows the store even with no reader, or it would keep the last state that one read. */
export function useSubscription({ subscription }: ProvidedHandle): void {
  React.useEffect(() => {
    subscription.trySubscribe();
    return subscription.tryUnsubscribe;
  }, [subscription]);
}
