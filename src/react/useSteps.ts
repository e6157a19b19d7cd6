'use client';
import * as React from 'react';
import { INTERNALS, type EngineStore, type Step } from '../store/internals.js';
import type { Unsubscribe } from '../store/core/types.js';
import { useCommitEffect } from './useCommitEffect.js';

interface Link {
  store: EngineStore;
  /** Set while listening. */
  stop?: Unsubscribe | undefined;
}

/**
 * Calls `listener` on each notification with the journal of steps, for it to empty. Listens from
 * the layout phase, ahead of mount effects, and goes on while Suspense hides the tree. After a
 * gap in listening, calls `onStart`.
 */
export function useSteps(
  store: EngineStore,
  listener: (journal: Step[]) => void,
  onStart?: () => void,
): void {
  const link = React.useMemo((): Link => ({ store }), [store]);

  useCommitEffect(() => {
    if (link.stop) return;
    const journal: Step[] = [];
    const journals = link.store[INTERNALS]?.journals;
    const unsubscribe = link.store.subscribe(() => listener(journal));
    journals?.add(journal);
    link.stop = () => {
      journals?.delete(journal);
      unsubscribe();
      link.stop = undefined;
    };
    onStart?.();
  }, [link]);
  React.useEffect(() => () => link.stop?.(), [link]);
}
