import type { CreateTracker } from './Tracker.js';

let hasWarned = false;

/** The lean build gives this to its Providers, since it has no tracker. */
export const createNoTracker: CreateTracker = (_, tracking) => {
  if (process.env.NODE_ENV !== 'production' && tracking && !hasWarned) {
    hasWarned = true;
    console.warn(
      'Provider: the tracking prop does nothing, as the bundler sets the hookdux-lean condition. ' +
        'Remove the prop or the condition.',
    );
  }
  return undefined;
};
