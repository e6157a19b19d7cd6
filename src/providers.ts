'use client';
import type * as React from 'react';
import type { Action, UnknownAction } from './redux/reduxTypes.js';
import { useSharingProvider, type SharingProviderProps } from './react/provider/SharingProvider.js';
import { useProvider, type ProviderProps } from './subapps/Provider.js';
import { createTracker, createTrackerByDefault } from './tracking/ReadTracker.js';

/**
 * Runs a store for the components below. If another Provider already holds that store, this one
 * runs an independent copy, unless the store is `shared`.
 */
export function Provider<A extends Action = UnknownAction, State = unknown>(
  props: ProviderProps<A, State>,
): React.JSX.Element {
  return useProvider(props, createTrackerByDefault);
}

/** Makes a store available to the hooks and connected components below. */
export function SharingProvider<A extends Action = UnknownAction, State = unknown>(
  props: SharingProviderProps<A, State>,
): React.JSX.Element {
  return useSharingProvider(props, createTracker);
}
