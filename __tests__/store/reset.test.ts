import { createStore } from 'hookdux';
import { add, counter, holding } from '../support';

describe('reset', () => {
  it('returns named slices, or all, to the starting state', () => {
    const store = createStore(
      { a: counter, b: counter },
      { preloadedState: { a: 10 }, initialAction: add() },
    );
    store.addReducer('late', counter);
    store.dispatch(add(5));
    store.reset('a', 'late');
    expect(store.getState()).toEqual({ a: 11, b: 6, late: 0 });
    store.dispatch(add(5));
    store.reset();
    expect(store.getState()).toEqual({ a: 11, b: 1, late: 0 });
  });

  it('is an action that middleware sees, and outlives replaceReducer', () => {
    const types = [];
    const store = createStore(counter, {
      middlewares: [() => (next) => (action) => (types.push(action.type), next(action))],
    });
    store.replaceReducer(holding(7));
    store.reset();
    expect([store.getState(), types]).toEqual([7, ['@@hookdux/reset']]);
  });

  it("returns to the reducers' own defaults for good with preloaded: false", () => {
    const store = createStore(
      { a: counter, b: counter },
      { preloadedState: { a: 10, b: 20, c: 1 } },
    );
    store.reset({ preloaded: false }, 'a');
    expect(store.getState()).toEqual({ a: 0, b: 20, c: 1 });
    store.dispatch(add());
    store.reset();
    expect(store.getState()).toEqual({ a: 0, b: 20, c: 1 });
    store.reset({ preloaded: false });
    expect(store.getState()).toEqual({ a: 0, b: 0 });
    store.reset({});
    store.addReducer('c', counter);
    expect(store.getState()).toEqual({ a: 0, b: 0, c: 0 });
    expect(() => store.reset({ preload: false })).toThrow(/reset: unknown option "preload"/);
    expect(() => store.reset({ preloaded: 'no' })).toThrow(/reset: .*true or false.*"no"/);
  });

  it('refuses a key that is no slice', () => {
    const store = createStore({ counter });
    store.dispatch(add());
    expect(() => store.reset('counter', 'countr')).toThrow(/reset: .*"countr"/);
    expect(() => createStore(counter).reset('a')).toThrow(/reset: .*"a"/);
    expect(store.getState()).toEqual({ counter: 1 });
  });
});
