import { createStore } from 'hookdux';
import { add, counter, holding, listened } from '../support';

describe('addReducer', () => {
  it('adds a slice from its preloaded state, and removes it with its state', () => {
    const store = createStore({ counter }, { preloadedState: { late: 5 } });
    const states = listened(store);
    store.addReducer('late', counter);
    store.dispatch(add());
    store.removeReducer('late');
    store.addReducer('late', counter);
    store.removeReducer('late');
    expect(states).toEqual([
      { counter: 0, late: 5 },
      { counter: 1, late: 6 },
      { counter: 1 },
      { counter: 1, late: 0 },
      { counter: 1 },
    ]);
  });

  it.each([
    [['counter', holding(1)], /addReducer: .*"counter"/],
    [['late', undefined], /addReducer: .*function, but got undefined/],
    [[counter], /addReducer: .*but got a function/],
    [['__proto__', counter], /addReducer: .*"__proto__"/],
    [['late', () => undefined], /reducer "late": returned undefined/],
  ])('refuses %p and works on', (args, message) => {
    const store = createStore({ counter });
    expect(() => store.addReducer(...args)).toThrow(message);
    store.dispatch(add());
    expect(store.getState()).toEqual({ counter: 1 });
  });

  it('does nothing for the same reducer, and refuses another', () => {
    const store = createStore({ counter });
    store.addReducer('late', counter);
    store.dispatch(add());
    const states = listened(store);
    const results = [store.addReducer('late', counter), store.addReducer('counter', counter)];
    expect(() => store.addReducer('late', holding(0))).toThrow(/"late".*replace: true/);
    expect([results, states]).toEqual([[undefined, undefined], []]);
  });

  it('removes a slice once, however often it was added, and only an added one', () => {
    const store = createStore({ counter });
    for (const _ of [1, 2]) store.addReducer('late', counter);
    const states = listened(store);
    for (const _ of [1, 2]) store.removeReducer('late');
    expect(() => store.removeReducer('counter')).toThrow(
      /removeReducer: .*"counter".*replaceReducer/,
    );
    expect(() => store.removeReducer(counter)).toThrow(/removeReducer: .*slice name/);
    expect(() => createStore(counter).removeReducer('a')).toThrow(/object of reducers/);
    expect(states).toEqual([{ counter: 0 }]);
  });

  it('needs an object of reducers', () => {
    expect(() => createStore(counter).addReducer('a', counter)).toThrow(
      /addReducer: .*object of reducers/,
    );
  });
});

describe('hot reload', () => {
  const tenfold = (state = 0, { type }) => (type === 'add' ? state + 10 : state);

  it('swaps or adds a slice with replace, and keeps its state', () => {
    const store = createStore({ counter });
    store.addReducer('late', counter, { replace: true });
    store.dispatch(add());
    store.addReducer('counter', tenfold, { replace: true });
    store.addReducer('late', tenfold, { replace: true });
    store.dispatch(add());
    expect(store.getState()).toEqual({ counter: 11, late: 11 });
    store.removeReducer('late');
    expect(store.getState()).toEqual({ counter: 11 });
  });

  it('replaces an object of reducers, and keeps the added slices', () => {
    const store = createStore({ counter, dropped: counter });
    store.addReducer('late', counter);
    store.dispatch(add());
    store.replaceReducer({ counter: tenfold, fresh: counter });
    store.dispatch(add());
    store.addReducer('later', counter);
    expect(store.getState()).toEqual({ counter: 11, fresh: 1, late: 2, later: 0 });
  });

  it.each([
    [(store) => store.addReducer('counter', () => undefined, { replace: true }), /undefined/],
    [(store) => store.replaceReducer({ counter: () => undefined }), /undefined/],
    [(store) => store.replaceReducer({ counter: 1 }), /replaceReducer: .*"counter".*got 1/],
    [
      () => createStore(counter).replaceReducer({ counter }),
      /replaceReducer: .*object of reducers/,
    ],
  ])('keeps the old reducer when the new one is refused %#', (swap, message) => {
    const store = createStore({ counter });
    expect(() => swap(store)).toThrow(message);
    store.dispatch(add());
    expect(store.getState()).toEqual({ counter: 1 });
  });

  it('keeps track of added and dropped slices when a new reducer throws', () => {
    const store = createStore({ counter, other: counter });
    store.addReducer('late', counter);
    const broken = () => undefined;
    expect(() => store.addReducer('late', broken, { replace: true })).toThrow(/undefined/);
    expect(() => store.replaceReducer({ counter, late: broken })).toThrow(/undefined/);
    store.removeReducer('late');
    store.dispatch(add());
    expect(store.getState()).toEqual({ counter: 1, other: 1 });
  });

  function withThrowingSubscriber(store, run) {
    const unsubscribe = store.subscribe(() => {
      throw new Error('subscriber');
    });
    expect(run).toThrow('subscriber');
    unsubscribe();
  }

  it('keeps an added reducer when a subscriber throws', () => {
    const store = createStore({ counter });
    withThrowingSubscriber(store, () => store.addReducer('late', counter));
    withThrowingSubscriber(store, () => store.addReducer('counter', tenfold, { replace: true }));
    store.replaceReducer({});
    store.dispatch(add());
    expect(store.getState()).toEqual({ counter: 10, late: 1 });
  });

  it('keeps an object of reducers, and drops the rest, when a subscriber throws', () => {
    const store = createStore({ counter, dropped: counter });
    store.addReducer('late', counter);
    withThrowingSubscriber(store, () => store.replaceReducer({ counter: tenfold, late: counter }));
    store.dispatch(add());
    expect(store.getState()).toEqual({ counter: 10, late: 1 });
    expect(() => store.removeReducer('late')).toThrow(/did not come from addReducer/);
  });
});
