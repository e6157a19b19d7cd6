'use client';
import * as React from 'react';
import type { Unsubscribe } from '../../store/core/types.js';
import type { EngineStore, Step } from '../../store/internals.js';
import { visitAll } from '../../store/members/gate.js';
import { subscribeToSteps } from '../../store/updates.js';
import { alwaysCleansUp } from '../alwaysCleansUp.js';
import { useCommitEffect } from '../useCommitEffect.js';

interface Listening {
  store: EngineStore;
  /** The latest listener. None once the component has unmounted. */
  listener?: ((step: Step) => void) | undefined;
  /** Whether the component's effects are mounted. Activity unmounts them as it hides. */
  isActive: boolean;
  /** The steps since the last render that came while it was not active. */
  held: Step[];
  unsubscribe?: Unsubscribe;
}

/**
 * Calls the latest `listener` with each step. Children mount first and may dispatch, so this
 * subscribes before any of them can, and holds their steps until its own turn.
 */
export function useSteps(store: EngineStore, listener: (step: Step) => void): void {
  const own = React.useMemo((): Listening => ({ store, isActive: false, held: [] }), [store]);
  const [, renderAgain] = React.useReducer((count: number) => count + 1, 0);
  const deliver = (steps: Iterable<Step>): void => visitAll(steps, (step) => own.listener?.(step));

  React.useInsertionEffect(() => {
    own.listener = listener;
    own.held = [];
    return () => (own.listener = undefined);
  });
  React.useInsertionEffect(() => {
    own.unsubscribe = subscribeToSteps(own.store, (steps) => {
      if (own.isActive) return deliver(steps);
      own.held.push(...steps);
      // If the component is hidden, this drops them before it shows again.
      renderAgain();
    });
    return own.unsubscribe;
  }, [own]);

  useCommitEffect(() => {
    own.isActive = true;
    deliver(own.held.splice(0));
  }, [own]);
  React.useEffect(
    () => () => {
      own.isActive = false;
      if (alwaysCleansUp()) return;
      void Promise.resolve().then(() => own.isActive || own.unsubscribe?.());
    },
    [own],
  );
}
