'use client';
import type { Handle } from '../react/provider/context.js';
import { subscribeToNothing } from '../react/provider/Provider.js';
import { React } from '../react/react.js';
import { useSteps } from '../react/useSteps.js';
import type { Step } from '../store/members/recorder.js';
import { applyUpdate } from './updates.js';

/** Follows the store in React state, so that each change keeps the priority of its dispatch. */
export function useVisibleState({ store, getServerState }: Handle): unknown {
  const isHydrating = React.useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => true,
  );
  const feed = React.useMemo(() => {
    const first = isHydrating ? getServerState!() : store.getState();
    return { first, latest: first };
    // eslint-disable-next-line react-hooks/exhaustive-deps -- Once per store.
  }, [store]);
  const [shown, setShown] = React.useState({ feed, state: feed.first });
  const stateOf = (entry: typeof shown): unknown =>
    entry.feed === feed ? entry.state : feed.first;

  function enqueue(steps: Step[]): void {
    const update = { from: feed.latest, to: store.getState(), steps };
    feed.latest = update.to;
    // An action that changed nothing in the store may yet change an older, visible state.
    if (steps.length === 0 && Object.is(update.from, update.to)) return;
    setShown((entry) => {
      const state = applyUpdate(stateOf(entry), update);
      return Object.is(state, stateOf(entry)) ? entry : { feed, state };
    });
  }

  useSteps(
    store,
    (steps) => enqueue([...steps]),
    // An urgent change would make React discard the HTML of boundaries yet to hydrate.
    () => (isHydrating ? React.startTransition(() => enqueue([])) : enqueue([])),
  );
  return stateOf(shown);
}
