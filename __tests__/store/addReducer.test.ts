import { createStore } from 'hookdux';
import { add, counter, holding, listened } from '../support';

describe('addReducer', () => {
  it('adds a slice from its preloaded state, and removes it with its state', () => {
    const store = createStore({ counter }, { preloadedState: { late: 5 } });
    const states = listened(store);
    const remove = store.addReducer('late', counter);
    store.dispatch(add());
    remove();
    store.addReducer('late', counter);
    remove();
    expect(states).toEqual([
      { counter: 0, late: 5 },
      { counter: 1, late: 6 },
      { counter: 1 },
      { counter: 1, late: 0 },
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

  it.each([[[0, 0, 1]], [[1, 1, 0]]])(
    'keeps a slice that two calls added until both remove it, in the order %p',
    (order) => {
      const store = createStore({});
      const removers = [store.addReducer('late', counter)];
      store.dispatch(add());
      const states = listened(store);
      removers.push(store.addReducer('late', counter));
      expect(order.map((at) => (removers[at](), store.getState()))).toEqual([
        { late: 1 },
        { late: 1 },
        {},
      ]);
      expect(states).toEqual([{}]);
    },
  );

  it('shares a slice only for the same reducer, and only if addReducer gave it', () => {
    const store = createStore({ counter });
    const remove = store.addReducer('late', counter);
    expect(() => store.addReducer('counter', counter)).toThrow(/replace: true/);
    expect(() => store.addReducer('late', holding(0))).toThrow(/very same function/);
    remove();
    expect(store.getState()).toEqual({ counter: 0 });
  });

  it('gives a shared slice to the call that replaces its reducer', () => {
    const store = createStore({});
    const removers = [0, 1].map(() => store.addReducer('late', counter));
    const remove = store.addReducer('late', counter, { replace: true });
    removers.forEach((remove) => remove());
    expect(store.getState()).toEqual({ late: 0 });
    remove();
    expect(store.getState()).toEqual({});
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
    const removeOld = store.addReducer('late', counter, { replace: true });
    store.dispatch(add());
    store.addReducer('counter', tenfold, { replace: true });
    const remove = store.addReducer('late', tenfold, { replace: true });
    removeOld();
    store.dispatch(add());
    expect(store.getState()).toEqual({ counter: 11, late: 11 });
    remove();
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
    const remove = store.addReducer('late', counter);
    const broken = () => undefined;
    expect(() => store.addReducer('late', broken, { replace: true })).toThrow(/undefined/);
    expect(() => store.replaceReducer({ counter, late: broken })).toThrow(/undefined/);
    remove();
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
    const remove = store.addReducer('late', counter);
    withThrowingSubscriber(store, () => store.replaceReducer({ counter: tenfold, late: counter }));
    remove();
    store.dispatch(add());
    expect(store.getState()).toEqual({ counter: 10, late: 1 });
  });
});
