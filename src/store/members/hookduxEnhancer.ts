import type { OpaqueCreator, OpaqueReducer, Portable } from '../core/types.js';
import { assertFunction } from '../core/errors.js';
import { SUBSCRIBE_TO_STEPS, type EngineStore } from '../internals.js';
import type { HookduxStore, LoadedStore } from '../types.js';
import { createMembers } from './members.js';

function enhance(create: OpaqueCreator): OpaqueCreator {
  return (reducer, preloadedState) => {
    const members = createMembers((state, action) => reducer(state, action), preloadedState);
    let rootReducer: OpaqueReducer = members.reducer;
    const created: EngineStore = create(
      (state, action) => rootReducer(state, action),
      preloadedState,
    );
    if (created[SUBSCRIBE_TO_STEPS]) {
      // The store has members already, which must see their own actions.
      rootReducer = reducer;
      return created;
    }

    const store = members.enclose(created);
    return {
      ...members.addTo(store, store),
      replaceReducer(next) {
        assertFunction('replaceReducer', 'the reducer', next);
        reducer = next;
        store.replaceReducer(members.reducer);
      },
    };
  };
}

/**
 * An enhancer that gives any store `transaction`, `reset` and `onload`, and reports its actions to
 * `useActionEffect` and `ConcurrentProvider`. Every Provider shares the store.
 *
 * @example
 * configureStore({ reducer, enhancers: (defaults) => defaults().concat(hookduxEnhancer()) });
 */
export function hookduxEnhancer(): Portable<hookduxEnhancer.Members>['enhancer'] {
  return enhance as unknown as ReturnType<typeof hookduxEnhancer>;
}

type LoadedStoreOf<S> = S extends { getState(): infer State; dispatch: infer D }
  ? LoadedStore<State, D>
  : never;

// eslint-disable-next-line @typescript-eslint/no-namespace -- So that an app's declarations can name it.
export declare namespace hookduxEnhancer {
  /** What the enhancer adds to a store. `this` is that store. */
  interface Members extends Pick<HookduxStore, 'transaction' | 'reset'> {
    /** Called when a Provider mounts, as on a store from hookdux's `createStore`. */
    onload?: ((store: LoadedStoreOf<this>) => unknown) | undefined;
  }
}
