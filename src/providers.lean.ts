'use client';
import type * as React from 'react';
import type { Action, UnknownAction } from './redux/reduxTypes.js';
import { useSharingProvider, type SharingProviderProps } from './react/provider/SharingProvider.js';
import { createNoTracker } from './react/readers/createNoTracker.js';
import { useProvider, type ProviderProps } from './subapps/Provider.js';

export function Provider<A extends Action = UnknownAction, State = unknown>(
  props: ProviderProps<A, State>,
): React.JSX.Element {
  return useProvider(props, createNoTracker);
}

export function SharingProvider<A extends Action = UnknownAction, State = unknown>(
  props: SharingProviderProps<A, State>,
): React.JSX.Element {
  return useSharingProvider(props, createNoTracker);
}
