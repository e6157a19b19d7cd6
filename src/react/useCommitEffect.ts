'use client';
import * as React from 'react';

const ignore = (): void => {};

/**
 * A layout effect with no clean-up. React 18 warns of `useLayoutEffect` on a server, and testing
 * for a DOM would mistake other renderers for one. This hook runs in the same phase, silently.
 */
export function useCommitEffect(effect: () => unknown, dependencies?: unknown[]): void {
  // eslint-disable-next-line react-hooks/exhaustive-deps -- The caller lists them.
  React.useImperativeHandle(ignore, effect, dependencies);
}
