'use client';
import * as React from 'react';
import type { Unsubscribe } from '../redux/reduxTypes.js';
import type { EngineStore, Step } from '../shared/internals.js';
import { visitAll } from '../shared/visitAll.js';
import { subscribeToSteps } from '../shared/storeChanges.js';
import { alwaysCleansUp } from '../react/alwaysCleansUp.js';
import { useCommitEffect } from '../react/useCommitEffect.js';

interface Listening {
  store: EngineStore;
  /** This is the listener from the latest commit. It is undefined once the component unmounts. */
  listener?: ((step: Step) => void) | undefined;
  /**
   * This is true while the component's effects are mounted. `<Activity>` unmounts them when it
   * hides the component.
   */
  isActive: boolean;
  /** This is set for a moment when the component may be about to become active. */
  held?: Step[] | undefined;
  unsubscribe?: Unsubscribe;
}

/** Holds steps until the next microtask. By then the commit is over, so an inactive component is hidden. */
function holdForThisCommit(own: Listening): void {
  own.held = [];
  void Promise.resolve().then(() => (own.held = undefined));
}

/**
 * Calls the latest `listener` with each step, which is a dispatched action and its result. Children
 * run their effects before their parent does, and may dispatch. So this hook subscribes before any
 * of them can, and holds their steps until the component's own layout effect runs.
 */
export function useSteps(store: EngineStore, listener: (step: Step) => void): void {
  const own = React.useMemo((): Listening => ({ store, isActive: false }), [store]);
  const [, renderAgain] = React.useReducer((count: number) => count + 1, 0);
  const deliver = (steps: Iterable<Step>): void => visitAll(steps, (step) => own.listener?.(step));

  React.useInsertionEffect(() => {
    own.listener = listener;
    if (!own.isActive) holdForThisCommit(own);
    return () => (own.listener = undefined);
  });
  React.useInsertionEffect(() => {
    own.unsubscribe = subscribeToSteps(own.store, (steps) => {
      if (own.isActive) return deliver(steps);
      // The store offers a step again until it is taken.
      const taken = [...steps];
      if (!own.held) return;
      own.held.push(...taken);
      // If the component is hidden after all, this render discards the held steps, so that it does
      // not hear them when it shows again in the same task.
      renderAgain();
    });
    return own.unsubscribe;
  }, [own]);

  useCommitEffect(() => {
    own.isActive = true;
    deliver(own.held?.splice(0) ?? []);
  }, [own]);
  React.useEffect(
    () => () => {
      own.isActive = false;
      // StrictMode mounts the effects again at once.
      holdForThisCommit(own);
      if (alwaysCleansUp()) return;
      void Promise.resolve().then(() => own.isActive || own.unsubscribe?.());
    },
    [own],
  );
}
