'use client';
import * as React from 'react';
import { ReactReduxContext, type ProvidedHandle } from '../react/provider/context.js';
import type { PlainProviderProps } from '../react/provider/PlainProvider.js';
import { useProvidedHandle, useSubscription } from '../react/provider/useProvidedHandle.js';
import { useIsHydrating } from '../react/useIsHydrating.js';
import type { Action, Store, UnknownAction } from '../redux/reduxTypes.js';
import { assertStore } from '../shared/assertStore.js';
import { noteMount, noteTry } from './discardedStores.js';
import { AfterChildren, BeforeChildren, createMount } from './onload.js';

/** The props of `Provider` and `ConcurrentProvider`. */
export interface ProviderProps<A extends Action = UnknownAction, State = unknown> extends Omit<
  PlainProviderProps<A, State>,
  'store' | 'children'
> {
  /** A store, or a function that makes one for this Provider alone. */
  store: Store<State, A> | (() => Store<State, A>);
  children?: React.ReactNode;
}

/** Returns the store that the `store` prop stands for. A factory is called once in the Provider's life. */
export function useOwnStore(source: ProviderProps['store']): Store<unknown> {
  const made = React.useRef<Store<unknown>>(undefined);
  const factory = typeof source === 'function' ? source : undefined;
  const isHydrating = useIsHydrating();
  if (process.env.NODE_ENV !== 'production' && factory && !made.current && !isHydrating) {
    noteTry(factory);
  }
  React.useInsertionEffect(() => {
    if (process.env.NODE_ENV !== 'production' && factory) noteMount(factory);
  }, [factory]);
  const store = factory ? (made.current ??= factory()) : (source as Store<unknown>);
  assertStore('Provider', store);
  return store;
}

/** Returns the element that puts `handle` in the context, and runs its store's `onload`. */
export function useProviding(
  handle: ProvidedHandle,
  { context, children }: ProviderProps,
): React.JSX.Element {
  const mount = React.useMemo(() => createMount(handle.store), [handle.store]);
  return React.createElement(
    (context ?? ReactReduxContext).Provider,
    { value: handle },
    React.createElement(BeforeChildren, { mount }),
    children,
    React.createElement(AfterChildren, { mount }),
  );
}

/**
 * Makes a store available to the components below. Given a function, it makes a store of its own,
 * as a sub-app or a server's request needs.
 */
export function Provider<A extends Action = UnknownAction, State = unknown>(
  props: ProviderProps<A, State>,
): React.JSX.Element;
export function Provider(props: ProviderProps): React.JSX.Element {
  const handle = useProvidedHandle(useOwnStore(props.store), props);
  useSubscription(handle);
  return useProviding(handle, props);
}
