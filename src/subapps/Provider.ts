'use client';
import * as React from 'react';
import { assertStore } from '../shared/assertStore.js';
import type { Action, Store, UnknownAction } from '../redux/reduxTypes.js';
import { ReactReduxContext, type ProvidedHandle } from '../react/provider/context.js';
import { useProvidedHandle, useSubscription } from '../react/provider/useProvidedHandle.js';
import type { PlainProviderProps } from '../react/provider/PlainProvider.js';
import { subscribeToNothing } from '../react/useIsHydrating.js';
import { Claim } from './Claim.js';
import { createLease } from './lease.js';
import { Unload } from './Unload.js';

/** The props of `Provider` and `ConcurrentProvider`. */
export interface ProviderProps<A extends Action = UnknownAction, State = unknown> extends Omit<
  PlainProviderProps<A, State>,
  'store' | 'children'
> {
  /** A store, or a function that makes one for this Provider alone. */
  store: Store<State, A> | (() => Store<State, A>);
  children?: React.ReactNode;
}

/**
 * Returns the store that the `store` prop stands for. If the prop is a function, it is called once
 * in the Provider's life.
 */
function useSource(store: ProviderProps['store']): Store<unknown> {
  const made = React.useRef<Store<unknown>>(undefined);
  const source = typeof store === 'function' ? (made.current ??= store()) : store;
  assertStore('Provider', source);
  return source;
}

/** Runs the store, and returns the context value and the element that provides it. */
export function useProvider(props: ProviderProps): [ProvidedHandle, React.JSX.Element] {
  const { store, context, children } = props;
  const source = useSource(store);
  const isOwn = typeof store === 'function';
  const lease = React.useMemo(() => createLease(source, isOwn), [source, isOwn]);
  const value = useProvidedHandle(lease.store, props, lease.getExpectedState);

  // While another Provider holds the store, the children wait for the claim to decide whether they
  // get that store or a copy. lease.ts describes these phases.
  const hasMounted = React.useRef(false);
  const [, renderAgain] = React.useReducer((count: number) => count + 1, 0);
  const isContested = React.useSyncExternalStore(
    subscribeToNothing,
    lease.isContested,
    () => false,
  );
  const childrenWait = isContested && !hasMounted.current;
  function beforeClaim(): void {
    hasMounted.current = true;
    if (childrenWait || lease.isContested()) renderAgain();
  }

  const element = React.createElement(
    (context ?? ReactReduxContext).Provider,
    { value },
    React.createElement(Claim, { lease, beforeClaim }),
    !childrenWait && children,
    React.createElement(Unload, { lease }),
  );
  return [value, element];
}

/**
 * Runs a store for the components below. If another Provider already holds that store, this one
 * runs an independent copy, unless the store is `shared`.
 */
export function Provider<A extends Action = UnknownAction, State = unknown>(
  props: ProviderProps<A, State>,
): React.JSX.Element;
export function Provider(props: ProviderProps): React.JSX.Element {
  const [handle, element] = useProvider(props);
  useSubscription(handle);
  return element;
}
