import { badInput } from './errors.js';
import { isObject } from './objects.js';
import type { Observer, Store } from './reduxTypes.js';

type Source = Pick<Store<unknown>, 'getState' | 'subscribe'>;

/** Adds the `Symbol.observable` method, through which RxJS and DevTools subscribe to a store. */
export function withObservable(store: Source): Store {
  const key = Symbol.observable || '@@observable';
  const observable = {
    subscribe(observer: Observer<unknown>) {
      if (!isObject(observer)) {
        throw badInput('subscribe', 'an object', observer, 'Pass an observer, such as { next }.');
      }
      const emit = (): void => observer.next?.(store.getState());
      emit();
      return { unsubscribe: store.subscribe(emit) };
    },
    [key]: (): unknown => observable,
  };
  return { ...store, [key]: () => observable } as unknown as Store;
}
