// A burst is a run of dispatches between which no reader renders. Within one, a component need ask
// React for a render only once. In the next it must ask again, because React may have dropped the
// request, as it does when a component above suspends.

/** Numbers the bursts of all stores, since they share React's renders. */
export let currentBurst = 1;
let isEndScheduled = false;

/** Every render of a reader calls this. */
export function endBurst(): void {
  currentBurst++;
}

/** A render may suspend before it reaches any reader, so a burst also ends in a microtask. */
export function endBurstSoon(): void {
  if (isEndScheduled) return;
  isEndScheduled = true;
  void Promise.resolve().then(() => {
    isEndScheduled = false;
    endBurst();
  });
}
