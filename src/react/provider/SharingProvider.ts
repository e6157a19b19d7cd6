'use client';
import * as React from 'react';
import { assertStore } from '../../shared/assertStore.js';
import type { Action, Store, UnknownAction } from '../../redux/reduxTypes.js';
import type { CreateTracker } from '../readers/Tracker.js';
import { ReactReduxContext, type ReactReduxContextValue } from './context.js';
import { useProvidedHandle } from './useProvidedHandle.js';
import type { DevModeChecks } from '../hooks/selectorChecks.js';

/** These are the props of the Provider in `hookdux/react-redux`, which never copies its store. */
export interface SharingProviderProps<
  A extends Action = UnknownAction,
  State = unknown,
> extends Partial<DevModeChecks> {
  store: Store<State, A>;
  /** The state that the server rendered, for hydration. */
  serverState?: State;
  /**
   * Tracking skips the selectors whose inputs did not change, so selectors must be pure. It looks
   * inside a slice only if the slice is frozen, as Toolkit's are. With `'deep'`, you promise that
   * no reducer mutates, and it looks inside every slice.
   */
  tracking?: boolean | 'deep';
  /** A context to fill instead of the default one. */
  context?: React.Context<ReactReduxContextValue<State, A> | null>;
  children: React.ReactNode;
}

/** This hook does all the work of rendering that Provider. */
export function useSharingProvider<A extends Action, State>(
  props: SharingProviderProps<A, State>,
  createTracker: CreateTracker,
): React.JSX.Element;
export function useSharingProvider(
  props: SharingProviderProps,
  createTracker: CreateTracker,
): React.JSX.Element {
  const { store, context, children } = props;
  assertStore('Provider', store);
  const value = useProvidedHandle(store, props, createTracker);
  return React.createElement((context ?? ReactReduxContext).Provider, { value }, children);
}
