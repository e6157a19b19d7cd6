import type { OpaqueCreator, OpaqueReducer, Portable } from '../../redux/reduxTypes.js';
import { assertCreator, assertFunction } from '../../redux/errors.js';
import { SUBSCRIBE_TO_STEPS, type EngineStore } from '../../shared/internals.js';
import type { HookduxStore, LoadedStore } from '../storeTypes.js';
import { createMembers } from './members.js';

function enhance(create: OpaqueCreator): OpaqueCreator {
  assertCreator('hookduxEnhancer', create);
  return (reducer, preloadedState) => {
    const members = createMembers((state, action) => reducer(state, action), preloadedState);
    let rootReducer: OpaqueReducer = members.reducer;
    const created: EngineStore = create(
      (state, action) => rootReducer(state, action),
      preloadedState,
    );
    if (created[SUBSCRIBE_TO_STEPS]) {
      // The store already has hookdux's members. A second reducer wrapper would take the reset and
      // rollback actions that the first one must see, so this enhancer steps aside.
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

// eslint-disable-next-line @typescript-eslint/no-namespace -- An app's declarations must name it.
export declare namespace hookduxEnhancer {
  /** The enhancer adds these members to a store. The type `this` stands for that store. */
  interface Members extends Pick<HookduxStore, 'transaction' | 'reset'> {
    /**
     * A Provider calls this when it mounts, as it does for a store from hookdux's `createStore`.
     */
    onload?: ((store: LoadedStoreOf<this>) => unknown) | undefined;
  }
}
