import { assertStore } from '../shared/assertStore.js';
import { badInput, misuse } from '../redux/errors.js';
import { withObservable } from '../redux/observable.js';
import type { Store } from '../redux/reduxTypes.js';
import { SERVER_STATE, type EngineStore } from '../shared/internals.js';

type ParentStore = Pick<Store, 'getState' | 'subscribe'> & { dispatch: unknown };
type StateOf<P extends ParentStore> = ReturnType<P['getState']>;

/**
 * Makes a store whose state is one slice of any Redux store, and whose `dispatch` is the parent's.
 * Give it to a Provider to mount a sub-app inside a larger state.
 */
export function scope<P extends ParentStore, Key extends keyof StateOf<P>>(
  store: P,
  key: Key,
): Pick<P, 'dispatch'> & Omit<Store<StateOf<P>[Key]>, 'dispatch'>;
export function scope(store: EngineStore, key: PropertyKey): EngineStore {
  assertStore('scope', store);
  const sliceOf = (state: unknown): unknown => (state as Record<PropertyKey, unknown>)?.[key];
  if (!(key in Object(store.getState()))) {
    throw badInput('scope', 'a key of the state', key, 'Add a lazy slice before scoping to it.');
  }

  return withObservable({
    getState: () => sliceOf(store.getState()),
    subscribe: store.subscribe,
    dispatch: store.dispatch,
    replaceReducer() {
      throw misuse('replaceReducer', 'a scoped store has no reducer', 'Call it on the parent.');
    },
    [SERVER_STATE]: () => sliceOf(store[SERVER_STATE]?.()),
  } as Omit<EngineStore, typeof Symbol.observable>);
}
