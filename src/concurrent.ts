'use client';
import type * as React from 'react';
import type { Action, UnknownAction } from './redux/reduxTypes.js';
import { useConcurrentProvider } from './concurrent/ConcurrentProvider.js';
import type { ProviderProps } from './subapps/Provider.js';
import { createTrackerByDefault } from './tracking/ReadTracker.js';

/**
 * Takes the place of `Provider`, and lets a dispatch inside `startTransition` be a transition:
 * interruptible, and showing no Suspense fallback.
 */
export function ConcurrentProvider<A extends Action = UnknownAction, State = unknown>(
  props: ProviderProps<A, State>,
): React.JSX.Element {
  return useConcurrentProvider(props, createTrackerByDefault);
}
