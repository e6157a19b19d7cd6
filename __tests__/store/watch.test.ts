import { createStore, watch, shallowEqual } from 'hookdux';
import { legacy_createStore } from 'redux';
import { add, counter, holding, patch } from '../support';

describe('watch', () => {
  it('reports each change of a selection from any store, until stopped', () => {
    const store = legacy_createStore(holding({ a: 0, b: 0 }));
    const listener = jest.fn();
    const stop = watch(store, ({ a }) => [a], listener, shallowEqual);
    [{ b: 1 }, { a: 1 }].forEach((state) => store.dispatch(patch(state)));
    stop();
    store.dispatch(patch({ a: 2 }));
    expect(listener.mock.calls).toEqual([[[1], [0]]]);
  });

  it('lets its listener dispatch', () => {
    const store = createStore(counter);
    const listener = jest.fn((next) => next < 2 && store.dispatch(add()));
    watch(store, (state) => state, listener);
    store.dispatch(add());
    expect(listener.mock.calls).toEqual([
      [1, 0],
      [2, 1],
    ]);
  });

  it('explains bad input', () => {
    expect(() => watch({}, Boolean, Boolean)).toThrow(/watch: expected a store/);
    expect(() => watch(createStore(counter), 'a', Boolean)).toThrow(/watch: .*selector.*"a"/);
  });
});
