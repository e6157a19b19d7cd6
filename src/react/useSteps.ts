'use client';
import type { Unsubscribe } from '../store/core/types.js';
import type { EngineStore } from '../store/internals.js';
import { subscribeToSteps, type Step } from '../store/members/recorder.js';
import { React } from './react.js';
import { useCommitEffect } from './useCommitEffect.js';

interface Link {
  store: EngineStore;
  /** Set while listening. */
  stop?: Unsubscribe | undefined;
}

/**
 * Calls `listener` on each notification with the steps since the last. Listens from
 * the layout phase, ahead of mount effects, and goes on while Suspense hides the tree. After a
 * gap in listening, calls `onStart`.
 */
export function useSteps(
  store: EngineStore,
  listener: (steps: Iterable<Step>) => void,
  onStart?: () => void,
): void {
  const link = React.useMemo((): Link => ({ store }), [store]);

  useCommitEffect(() => {
    if (link.stop) return;
    link.stop = subscribeToSteps(link.store, listener);
    onStart?.();
  }, [link]);
  React.useEffect(
    () => () => {
      link.stop?.();
      link.stop = undefined;
    },
    [link],
  );
}
