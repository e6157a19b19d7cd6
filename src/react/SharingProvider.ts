'use client';
import * as React from 'react';
import { createHub } from '../selection/hub.js';
import { Subscriber } from '../selection/Subscriber.js';
import { createSubscription } from '../selection/subscription.js';
import { assertStore } from '../store/assertStore.js';
import type { Action, Store, UnknownAction } from '../store/core/types.js';
import { SERVER_STATE, type EngineStore } from '../store/internals.js';
import { ReactReduxContext, type Handle, type ReactReduxContextValue } from './context.js';
import type { DevModeChecks } from './selectorChecks.js';

/** The props of the Provider that always shares its store. */
export interface SharingProviderProps<
  A extends Action = UnknownAction,
  State = unknown,
> extends Partial<DevModeChecks> {
  store: Store<State, A>;
  /** The state that the server rendered, for hydration. */
  serverState?: State;
  /** Runs only the selectors whose top-level keys changed. Needs pure selectors. */
  tracking?: boolean;
  /** A context to fill instead of the default one. */
  context?: React.Context<ReactReduxContextValue<State, A> | null>;
  children: React.ReactNode;
}

/** `getFirstState` stands in for a missing `serverState`. */
export function useProviderHandle(
  props: Omit<SharingProviderProps, 'children'>,
  getFirstState?: () => unknown,
): Handle & ReactReduxContextValue {
  const { serverState, tracking = false, stabilityCheck, identityFunctionCheck } = props;
  const store: EngineStore = props.store;
  assertStore('Provider', store);

  const [handle, pinState] = React.useMemo(() => {
    const hub = createHub(store, tracking);
    let pinned: unknown;
    const value = {
      store,
      subscription: createSubscription(hub),
      getServerState: () =>
        serverState ?? store[SERVER_STATE]?.() ?? getFirstState?.() ?? pinned ?? store.getState(),
      parent: new Subscriber(hub),
      ...(process.env.NODE_ENV !== 'production' && { stabilityCheck, identityFunctionCheck }),
    };
    return [value, () => void (pinned ??= store.getState())] as const;
    // eslint-disable-next-line react-hooks/exhaustive-deps -- The rest is read once per store.
  }, [store, tracking]);

  // A server never commits, so it shows what is dispatched during render. A browser stops
  // here, so a Suspense boundary that hydrates late still matches.
  React.useInsertionEffect(pinState, [pinState]);
  React.useEffect(() => {
    handle.subscription.trySubscribe();
    return handle.subscription.tryUnsubscribe;
  }, [handle]);
  return handle;
}

/** Makes a store available to the hooks and connected components below. */
export function SharingProvider<A extends Action = UnknownAction, State = unknown>(
  props: SharingProviderProps<A, State>,
): React.JSX.Element;
export function SharingProvider(props: SharingProviderProps): React.JSX.Element {
  const { Provider } = props.context ?? ReactReduxContext;
  return React.createElement(Provider, { value: useProviderHandle(props) }, props.children);
}
