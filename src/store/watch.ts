import { assertStore } from '../shared/assertStore.js';
import { assertFunction } from '../redux/errors.js';
import type { Store, Unsubscribe } from '../redux/reduxTypes.js';

/**
 * Calls `listener(next, previous)` whenever the selection from any Redux store changes.
 * Returns the unsubscribe function.
 */
export function watch<State, Selected>(
  store: Pick<Store<State>, 'getState' | 'subscribe'>,
  selector: (state: State) => Selected,
  listener: (next: Selected, previous: Selected) => void,
  equal: (previous: Selected, next: Selected) => boolean = Object.is,
): Unsubscribe {
  assertStore('watch', store);
  assertFunction('watch', 'the selector', selector);
  assertFunction('watch', 'the listener', listener);
  assertFunction('watch', 'the equality test', equal);

  let state = store.getState();
  let selected = selector(state);
  return store.subscribe(() => {
    if (state === store.getState()) return;
    state = store.getState();
    const previous = selected;
    const next = selector(state);
    if (equal(previous, next)) return;
    // The value is recorded first, because the listener may dispatch and so run this function
    // again.
    selected = next;
    listener(next, previous);
  });
}
