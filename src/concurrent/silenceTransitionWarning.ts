'use client';
import * as React from 'react';

interface ReactInternals {
  T?: { _updatedFibers?: Set<unknown> } | null;
}

/**
 * Development only. React warns of a transition that updates over ten components, which it takes
 * for a subscription that may tear. Readers cannot tear, so this empties React's count of them. If
 * React's internals change, the warning comes back and nothing else happens.
 */
export function silenceTransitionWarning(): void {
  const name = '__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE';
  (Reflect.get(React, name) as ReactInternals | undefined)?.T?._updatedFibers?.clear?.();
}
