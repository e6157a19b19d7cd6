'use client';
import { createHub } from '../selection/hub.js';
import { NOTHING, type Selection } from '../selection/Selection.js';
import { Subscriber } from '../selection/Subscriber.js';
import { LINK, type Handle, type Link } from './provider/context.js';
import { React } from './react.js';

/** Like a `useMemo`, which would allocate on every render. Only a commit writes to the ref. */
export function useSubscriber({ store, [LINK]: link }: Handle): Subscriber {
  const ref = React.useRef<Subscriber>(undefined);
  // A store given as a prop, or put in a context by hand, comes with no hub.
  const { hub, parent }: Partial<Link> = link?.hub.store === store ? link : {};
  const source = parent ?? hub ?? store;
  return ref.current?.source === source
    ? ref.current
    : new Subscriber(ref, source, hub ?? createHub(store, false), parent);
}

/** The state for a component that a server renders, or that hydrates. */
export function readServerState(handle: Handle): unknown {
  handle[LINK]?.hydration?.beginRender();
  return (handle.getServerState ?? handle.store.getState)();
}

function useSyncRead<Value>(
  handle: Handle,
  subscriber: Subscriber,
  selection: Selection<Value>,
): Value {
  let isRendering = true;
  subscriber.isRenderDue = false;
  const value: Value = React.useSyncExternalStore(
    subscriber.subscribe,
    () => {
      // Differs from any value shown, so React renders without running an outdated selector.
      if (subscriber.isRenderDue) return NOTHING as Value;
      subscriber.hub.refresh();
      // React also polls outside of render, where a subscriber must wait for its turn.
      return !isRendering && subscriber.mustWait() ? value : subscriber.readValue(selection);
    },
    () => selection.valueFor(readServerState(handle), subscriber.hub.isTracking),
  );
  isRendering = false;
  // The earliest effect, and the only one that a hidden tree keeps.
  React.useInsertionEffect(() => {
    handle[LINK]?.hydration?.endRender();
    return subscriber.commit(selection, value);
  });
  return value;
}

/** The one read behind `useStore`, `useSelector` and `connect`. ConcurrentProvider replaces it. */
export function useSelection<Value>(
  handle: Handle,
  subscriber: Subscriber,
  selection: Selection<Value>,
): Value {
  const useRead = handle[LINK]?.useRead ?? useSyncRead;
  return useRead(handle, subscriber, selection);
}
