'use client';
import * as React from 'react';
import { assertStore } from '../store/assertStore.js';
import type { Action, Store, UnknownAction } from '../store/core/types.js';
import { createLease, type Lease } from '../store/lease.js';
import { ReactReduxContext, type Handle, type ReactReduxContextValue } from './context.js';
import { useProviderHandle, type SharingProviderProps } from './SharingProvider.js';
import { useCommitEffect } from './useCommitEffect.js';

/** The props of `Provider` and `ConcurrentProvider`. */
export interface ProviderProps<A extends Action = UnknownAction, State = unknown> extends Omit<
  SharingProviderProps<A, State>,
  'store' | 'children'
> {
  /** A store, or a function that makes one for this Provider alone. */
  store: Store<State, A> | (() => Store<State, A>);
  children?: React.ReactNode;
}

interface ClaimProps {
  lease: Lease;
  isWaiting: boolean;
  rerender(): void;
}

export const subscribeToNothing = () => (): void => {};

/** The Provider's first child, so that its effects run before those of any other. */
function Claim({ lease, isWaiting, rerender }: ClaimProps): null {
  // Unlike the others, this clean-up is skipped by StrictMode and by hiding.
  React.useInsertionEffect(() => lease.release, [lease]);
  useCommitEffect(() => {
    // Renders before the browser paints, so a state that is not this Provider's is never seen.
    if (isWaiting || lease.isContested()) rerender();
    lease.claim();
  }, [lease]);
  React.useEffect(
    () => () => {
      lease.unload();
      // A React without Activity skips the insertion clean-up when a suspended tree unmounts.
      if (!('Activity' in React)) lease.release();
    },
    [lease],
  );
  return null;
}

/** Decides which store a Provider runs. Returns its handle, and the children to render. */
export function useProvider(
  props: ProviderProps,
): [Handle & ReactReduxContextValue, React.ReactNode] {
  const { store, tracking = true, children } = props;
  const made = React.useRef<Store>(undefined);
  const isOwn = typeof store === 'function';
  const source = isOwn ? (made.current ??= store()) : store;
  assertStore('Provider', source);
  const lease = React.useMemo(() => createLease(source, isOwn), [source, isOwn]);
  const handle = useProviderHandle({ ...props, store: lease.store, tracking }, lease.getFirstState);

  // The holder may be leaving in this commit or staying, and render cannot tell which. So new
  // children wait for the claim rather than start from the wrong state. Server HTML cannot wait.
  const [, rerender] = React.useReducer(() => ({}), {});
  const hasMounted = React.useRef(false);
  const isContested = React.useSyncExternalStore(
    subscribeToNothing,
    lease.isContested,
    () => false,
  );
  const isWaiting = isContested && !hasMounted.current;
  React.useInsertionEffect(() => void (hasMounted.current = true), []);

  return [
    handle,
    React.createElement(
      React.Fragment,
      null,
      React.createElement(Claim, { lease, isWaiting, rerender }),
      isWaiting ? null : children,
    ),
  ];
}

/**
 * Runs a store for the components below. If another Provider already holds that store, this one
 * runs an independent copy, unless the store is `shared`.
 */
export function Provider<A extends Action = UnknownAction, State = unknown>(
  props: ProviderProps<A, State>,
): React.JSX.Element;
export function Provider(props: ProviderProps): React.JSX.Element {
  const [value, children] = useProvider(props);
  return React.createElement((props.context ?? ReactReduxContext).Provider, { value }, children);
}
