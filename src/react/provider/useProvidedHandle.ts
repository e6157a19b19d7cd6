import { createHub } from '../../selection/hub.js';
import { createSubscription } from '../../selection/subscription.js';
import { SERVER_STATE, type EngineStore } from '../../store/internals.js';
import { ReactReduxContext, type ProvidedHandle } from './context.js';
import type { DevModeChecks } from '../hooks/selectorChecks.js';

/** Makes a Provider's context value. `getFirstState` stands in for a missing `serverState`. */
export function createHandle(
  store: EngineStore,
  tracking: boolean,
  props: { serverState?: unknown } & Partial<DevModeChecks>,
  getFirstState: () => unknown,
): ProvidedHandle {
  const hub = createHub(store, tracking);
  const handle: ProvidedHandle = {
    store,
    subscription: createSubscription(hub),
    getServerState: () => props.serverState ?? store[SERVER_STATE]?.() ?? getFirstState(),
    hub,
  };
  if (process.env.NODE_ENV !== 'production') {
    ReactReduxContext.displayName = 'Hookdux';
    handle.stabilityCheck = props.stabilityCheck;
    handle.identityFunctionCheck = props.identityFunctionCheck;
  }
  return handle;
}
