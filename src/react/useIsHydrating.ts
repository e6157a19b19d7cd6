'use client';
import * as React from 'react';

export const subscribeToNothing = () => (): void => {};
const getNothing = (): undefined => undefined;

/** Whether this render is on a server, or hydrates. Causes no second render. */
export function useIsHydrating(): boolean {
  let isHydrating = false;
  React.useSyncExternalStore(subscribeToNothing, getNothing, () => {
    isHydrating = true;
    return undefined;
  });
  return isHydrating;
}
