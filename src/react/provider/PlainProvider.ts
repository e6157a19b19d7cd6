'use client';
import * as React from 'react';
import { assertStore } from '../../shared/assertStore.js';
import type { Action, Store, UnknownAction } from '../../redux/reduxTypes.js';
import { ReactReduxContext, type ReactReduxContextValue } from './context.js';
import { useProvidedHandle, useSubscription } from './useProvidedHandle.js';
import type { DevModeChecks } from '../hooks/selectorChecks.js';

/** These are the props of the Provider in `hookdux/react-redux`. */
export interface PlainProviderProps<
  A extends Action = UnknownAction,
  State = unknown,
> extends Partial<DevModeChecks> {
  store: Store<State, A>;
  /** The state that the server rendered, for hydration. */
  serverState?: State;
  /** A context to fill instead of the default one. */
  context?: React.Context<ReactReduxContextValue<State, A> | null>;
  children: React.ReactNode;
}

/** Makes a store available to the hooks and connected components below. */
export function PlainProvider<A extends Action = UnknownAction, State = unknown>(
  props: PlainProviderProps<A, State>,
): React.JSX.Element;
export function PlainProvider(props: PlainProviderProps): React.JSX.Element {
  const { store, context, children } = props;
  assertStore('Provider', store);
  const value = useProvidedHandle(store, props);
  useSubscription(value);
  return React.createElement((context ?? ReactReduxContext).Provider, { value }, children);
}
