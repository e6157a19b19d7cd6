'use client';
import * as React from 'react';
import { LINK, ReactReduxContext, type ProvidedHandle } from '../react/provider/context.js';
import { Provider, type ProviderProps } from '../react/provider/Provider.js';
import { useCommitEffect } from '../react/useCommitEffect.js';
import { useIsHydrating } from '../react/useIsHydrating.js';
import type { Action, UnknownAction, Unsubscribe } from '../store/core/types.js';
import { createReading } from './concurrentReading.js';
import type { Frame } from './frames.js';
import { readContext } from './readContext.js';
import { SignalProviders, Signals } from './signals.js';
import { Timeline, type Draft } from './Timeline.js';

interface FeedProps {
  timeline: Timeline;
  draft: Draft;
  setFrame: React.Dispatch<React.SetStateAction<Frame>>;
  /** Only while it hydrates. */
  getServerState: (() => unknown) | undefined;
}

/** Ties the timeline to React's effects. As the first child, it goes before any follower. */
function Feed({ timeline, draft, setFrame, getServerState }: FeedProps): undefined {
  const disconnect = React.useRef<Unsubscribe>(undefined);

  React.useInsertionEffect(() => {
    // What the children dispatched as they hydrated is on screen already.
    if (getServerState) timeline.startFrom(getServerState());
    timeline.commit(draft);
  }, [timeline, draft, getServerState]);
  useCommitEffect(() => {
    disconnect.current?.();
    disconnect.current = timeline.connect(setFrame);
    // An urgent change would make React discard the HTML of boundaries yet to hydrate.
    if (getServerState) React.startTransition(() => timeline.send());
    else timeline.send();
  }, [timeline]);
  // A passive clean-up, so that it goes on listening while Suspense hides the tree.
  React.useEffect(() => () => disconnect.current?.(), []);
}

/** Sits just inside a Provider, and follows its store in React state. */
function TimelineProvider({ context, children }: ProviderProps): React.JSX.Element {
  const Context = context ?? ReactReduxContext;
  const handle = React.useContext(Context) as ProvidedHandle;
  const getServerState = useIsHydrating() ? handle.getServerState : undefined;
  const [signals] = React.useState(() => new Signals());
  const [timeline, reading] = React.useMemo(() => {
    const { store, [LINK]: link } = handle;
    const first = (getServerState ?? store.getState)();
    const timeline = new Timeline(store, signals, link.hub.tracking, link.hydration, first);
    return [timeline, createReading(timeline)] as const;
    // eslint-disable-next-line react-hooks/exhaustive-deps -- Once per store.
  }, [handle]);

  const [stored, setFrame] = React.useState(timeline.committed.frame);
  const frame = stored.owner === timeline ? stored : timeline.committed.frame;
  if (frame !== stored) setFrame(frame);
  // Only an urgent render defers.
  const isUrgent = React.useDeferredValue(frame.stamp) !== frame.stamp && !!readContext;
  const draft = timeline.render(frame, isUrgent);

  const value = React.useMemo(
    () => ({ ...handle, [LINK]: { ...handle[LINK], hub: timeline.hub, reading } }),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- An alarm is there to renew it.
    [timeline, draft.alarms],
  );
  return React.createElement(
    Context.Provider,
    { value },
    React.createElement(Feed, { timeline, draft, setFrame, getServerState }),
    React.createElement(SignalProviders, { signals, values: draft.values }, children),
  );
}

/**
 * Takes the place of `Provider`, and lets a dispatch inside `startTransition` be a transition:
 * interruptible, and showing no Suspense fallback.
 */
export function ConcurrentProvider<A extends Action = UnknownAction, State = unknown>(
  props: ProviderProps<A, State>,
): React.JSX.Element;
export function ConcurrentProvider(props: ProviderProps): React.JSX.Element {
  return React.createElement(Provider, props, React.createElement(TimelineProvider, props));
}
