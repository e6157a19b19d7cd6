'use client';
import * as React from 'react';
import { LINK, ReactReduxContext, useHandle } from '../react/provider/context.js';
import type { AnyStoreContext, ProvidedHandle } from '../react/provider/context.js';
import { hydrationOf, linkOf } from '../react/provider/link.js';
import type { Run } from '../react/selection.js';
import { badInput } from '../redux/errors.js';
import { createTracker } from './tracker.js';
import { trackRuns } from './trackRuns.js';

interface TrackingProps {
  /** Promises that no reducer mutates, so that rows need not be frozen. Default: `false`. */
  deep?: boolean;
  /** The context that the Provider was given, if any. */
  context?: AnyStoreContext;
  children?: React.ReactNode;
}

/**
 * Below this component, a selector runs only when something that it has read changes, so selectors
 * must be pure. It pays on a screen whose selectors search long lists.
 */
export function Tracking(props: TrackingProps): React.JSX.Element {
  const { deep = false, context = ReactReduxContext, children } = props;
  if (typeof deep !== 'boolean') {
    throw badInput('Tracking', 'deep to be true or false', deep, 'Write <Tracking deep>.');
  }
  const handle = useHandle('Tracking', context);
  const link = linkOf(handle);
  const { hub } = link;
  const hydration = hydrationOf(handle);
  const tracker = React.useMemo(() => createTracker(hub, deep), [hub, deep]);
  // The tracker follows the store even with no reader, or it would keep the last state that one read.
  React.useEffect(() => hub.subscribe(tracker.follow), [hub, tracker]);

  const linkBelow = React.useMemo(
    () => ({ ...link, hydration, wrapRun: (run: Run) => trackRuns(tracker, run) }),
    [link, hydration, tracker],
  );
  const value = React.useMemo(() => ({ ...handle, [LINK]: linkBelow }), [handle, linkBelow]);
  return React.createElement(context.Provider, { value: value as ProvidedHandle }, children);
}
