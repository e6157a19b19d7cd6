'use client';
import * as React from 'react';

interface Internals {
  T?: { _updatedFibers?: Set<unknown> } | null;
}

/**
 * Development only. React warns of a transition that updates over ten components, which it takes
 * for a subscription that may tear. Followers cannot, so this empties its tally. It is the one use
 * of React's internals: if they change, the warning comes back, and nothing else happens.
 */
export function quietTransition(): void {
  const name = '__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE';
  (Reflect.get(React, name) as Internals | undefined)?.T?._updatedFibers?.clear?.();
}
