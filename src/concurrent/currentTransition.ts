'use client';
// The one look at React's internals. What is shown never depends on it: if they change, a warning
// comes back and a few more components render.
import * as React from 'react';

interface Transition {
  _updatedFibers?: Set<unknown>;
}

function currentTransition(): Transition | null | undefined {
  const name = '__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE';
  return (Reflect.get(React, name) as { T?: Transition | null } | undefined)?.T;
}

/** A hint. By public means, a dispatch is known to be a transition only once it renders. */
export const isInTransition = (): boolean => !!currentTransition();

/**
 * Development only. React warns of a transition that updates over ten components, which it takes
 * for a subscription that may tear. Followers cannot, so this empties its tally.
 */
export function quietTransition(): void {
  currentTransition()?._updatedFibers?.clear?.();
}
