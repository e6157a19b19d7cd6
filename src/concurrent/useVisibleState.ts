'use client';
import type { Handle } from '../react/provider/context.js';
import { React } from '../react/react.js';
import { useCommitEffect } from '../react/useCommitEffect.js';
import { useIsHydrating } from '../react/useIsHydrating.js';
import type { Step } from '../store/internals.js';
import { replayUpdate, subscribeToSteps } from '../store/updates.js';

/** Follows the store in React state, so that each change keeps the priority of its dispatch. */
export function useVisibleState({ store, getServerState }: Handle): () => unknown {
  const isHydrating = useIsHydrating();
  const feed = React.useMemo(() => {
    const first = isHydrating ? getServerState!() : store.getState();
    return { first, latest: first, stop: undefined as (() => void) | undefined };
    // eslint-disable-next-line react-hooks/exhaustive-deps -- Once per store.
  }, [store]);
  const [shown, setShown] = React.useState({ feed: {}, state: feed.first });
  const stateOf = (entry: typeof shown): unknown =>
    entry.feed === feed ? entry.state : feed.first;

  function enqueue(steps: Step[]): void {
    const update = { from: feed.latest, to: store.getState(), steps };
    feed.latest = update.to;
    // An action that changed nothing in the store may yet change an older, visible state.
    if (steps.length === 0 && Object.is(update.from, update.to)) return;
    setShown((entry) => {
      const state = replayUpdate(stateOf(entry), update) ?? update.to;
      return Object.is(state, stateOf(entry)) ? entry : { feed, state };
    });
  }

  // What the children dispatched as they hydrated is on screen already.
  React.useInsertionEffect(() => {
    if (isHydrating) feed.first = feed.latest = getServerState!();
  }, [feed]);
  useCommitEffect(() => {
    if (feed.stop) return;
    feed.stop = subscribeToSteps(store, (steps) => enqueue([...steps]));
    // An urgent change would make React discard the HTML of boundaries yet to hydrate.
    if (isHydrating) React.startTransition(() => enqueue([]));
    else enqueue([]);
  }, [feed]);
  React.useEffect(
    () => () => {
      feed.stop?.();
      feed.stop = undefined;
    },
    [feed],
  );
  return React.useCallback(() => (shown.feed === feed ? shown.state : feed.first), [shown, feed]);
}
