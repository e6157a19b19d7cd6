'use client';
import { createHub } from '../selection/hub.js';
import { NOTHING, type Selection } from '../selection/Selection.js';
import { Subscriber } from '../selection/Subscriber.js';
import type { Handle } from './provider/context.js';
import { React } from './react.js';

/** Like a `useMemo`, which would allocate on every render. Only a commit writes to the ref. */
export function useSubscriber({ store, hub, parent }: Handle): Subscriber {
  const ref = React.useRef<Subscriber>(undefined);
  // A store given as a prop, or put in a context by hand, comes with no hub.
  if (hub?.store !== store) hub = parent = undefined;
  const source = parent ?? hub ?? store;
  return ref.current?.source === source
    ? ref.current
    : new Subscriber(ref, source, hub ?? createHub(store, false), parent);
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
    () =>
      selection.valueFor(
        (handle.getServerState ?? handle.store.getState)(),
        subscriber.hub.isTracking,
      ),
  );
  isRendering = false;
  // The earliest effect, and the only one that a hidden tree keeps.
  React.useInsertionEffect(() => subscriber.commit(selection, value));
  return value;
}

/** The one read behind `useStore`, `useSelector` and `connect`. ConcurrentProvider replaces it. */
export function useSelection<Value>(
  handle: Handle,
  subscriber: Subscriber,
  selection: Selection<Value>,
): Value {
  const useRead = handle.useRead ?? useSyncRead;
  return useRead(handle, subscriber, selection);
}
