'use client';
import * as React from 'react';

export const subscribeToNothing = () => (): void => {};
const getNothing = (): undefined => undefined;

/**
 * Tells whether this render is on a server, or is hydrating. Both snapshots are undefined, so the
 * hook causes no second render.
 */
export function useIsHydrating(): boolean {
  let isHydrating = false;
  React.useSyncExternalStore(subscribeToNothing, getNothing, () => {
    isHydrating = true;
    return undefined;
  });
  return isHydrating;
}
