'use client';
import * as React from 'react';

const ignore = (): void => {};

/**
 * Runs a layout effect that has no clean-up. In development, React 18 warns of `useLayoutEffect` on
 * a server, and testing for a DOM would mistake renderers such as React Native for a server. So
 * development uses `useImperativeHandle`, which runs in the same phase with no warning, but is
 * slower.
 */
export function useCommitEffect(effect: () => void, dependencies?: unknown[]): void {
  /* eslint-disable react-hooks/exhaustive-deps, react-hooks/rules-of-hooks --
     The condition never changes within one build. */
  if (process.env.NODE_ENV === 'production') React.useLayoutEffect(effect, dependencies);
  else React.useImperativeHandle(ignore, effect, dependencies);
}
