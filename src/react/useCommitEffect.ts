'use client';
import * as React from 'react';

const ignore = (): void => {};

/**
 * A layout effect with no clean-up. In development React 18 warns of `useLayoutEffect` on a
 * server, and testing for a DOM would mistake other renderers for one. `useImperativeHandle` runs
 * in the same phase, silently but more slowly.
 */
export function useCommitEffect(effect: () => void, dependencies?: unknown[]): void {
  /* eslint-disable react-hooks/exhaustive-deps, react-hooks/rules-of-hooks -- Fixed per build. */
  if (process.env.NODE_ENV === 'production') React.useLayoutEffect(effect, dependencies);
  else React.useImperativeHandle(ignore, effect, dependencies);
}
