'use client';
// This is the entry under the export condition `hookdux-lean`: the same API, without tracking.
import type * as React from 'react';
import type { Action, UnknownAction } from './redux/reduxTypes.js';
import { useConcurrentProvider } from './concurrent/ConcurrentProvider.js';
import type { ProviderProps } from './subapps/Provider.js';
import { createNoTracker } from './react/readers/createNoTracker.js';

export function ConcurrentProvider<A extends Action = UnknownAction, State = unknown>(
  props: ProviderProps<A, State>,
): React.JSX.Element {
  return useConcurrentProvider(props, createNoTracker);
}
