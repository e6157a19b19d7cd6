'use client';
import * as React from 'react';
import type { Unsubscribe } from '../redux/reduxTypes.js';
import type { EngineStore, Step } from '../shared/internals.js';
import { visitAll } from '../shared/visitAll.js';
import { subscribeToSteps } from '../shared/storeChanges.js';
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
  unsubscribe?: Unsubscribe | undefined;
}

function unsubscribe(own: Listening): void {
  own.unsubscribe?.();
  own.unsubscribe = undefined;
}

/** Holds steps until the next microtask. A component that is still inactive then is hidden, and rests. */
function holdForThisCommit(own: Listening): void {
  own.held = [];
  void Promise.resolve().then(() => {
    own.held = undefined;
    if (!own.isActive) unsubscribe(own);
  });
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

  function subscribe(): void {
    own.unsubscribe ??= subscribeToSteps(own.store, (steps) => {
      if (own.isActive) return deliver(steps);
      (own.held ??= []).push(...steps);
      // If the component is hidden after all, this render discards the held steps, so that it does
      // not hear them when it shows again in the same task.
      renderAgain();
    });
  }

  React.useInsertionEffect(() => {
    own.listener = listener;
    subscribe();
    if (!own.isActive) holdForThisCommit(own);
    return () => (own.listener = undefined);
  });
  React.useInsertionEffect(() => () => unsubscribe(own), [own]);

  useCommitEffect(() => {
    subscribe();
    own.isActive = true;
    deliver(own.held?.splice(0) ?? []);
  }, [own]);
  React.useEffect(
    () => () => {
      own.isActive = false;
      // StrictMode mounts the effects again at once.
      holdForThisCommit(own);
    },
    [own],
  );
}
