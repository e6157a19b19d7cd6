import { combineReducers, createStore, scope, watch, shallowEqual } from 'hookdux';
import { legacy_createStore } from 'redux';
import { persistReducer, persistStore } from 'redux-persist';
import { thunk } from 'redux-thunk';
import { add, counter, holding, patch, set } from '../support';

function listened(store) {
  const states = [];
  store.subscribe(() => states.push(store.getState()));
  return states;
}

const failing =
  (store, ...actions) =>
  () =>
    store.transaction(() => {
      actions.forEach((action) => store.dispatch(action));
      throw new Error('failed');
    });

describe('transaction', () => {
  it('returns the result and notifies once, nested or not', () => {
    const store = createStore(counter, { middlewares: [thunk] });
    const states = listened(store);
    const observed = [];
    store['@@observable']().subscribe({ next: (state) => observed.push(state) });
    const result = store.transaction(() => {
      store.dispatch(add());
      store.transaction(() => store.dispatch((dispatch) => dispatch(add())));
      return store.getState();
    });
    store.transaction(() => {});
    expect([result, states, observed]).toEqual([2, [2], [0, 2]]);
  });

  it('restores the very state and rethrows, whatever the middleware swallows', () => {
    const onlyAdds = () => (next) => (action) => action.type === 'add' && next(action);
    const store = createStore({ counter }, { middlewares: [onlyAdds] });
    const before = store.getState();
    const states = listened(store);
    expect(failing(store, add(), add())).toThrow('failed');
    expect(store.getState()).toBe(before);
    expect(states).toEqual([before]);
  });

  it("leaves redux-persist's storage with the restored state", async () => {
    let stored;
    const storage = { getItem: async () => null, setItem: async (_, text) => void (stored = text) };
    const store = createStore(persistReducer({ key: 'a', storage, timeout: 0 }, holding({ n: 0 })));
    let persistor;
    await new Promise((resolve) => (persistor = persistStore(store, null, resolve)));
    const before = store.getState();
    expect(failing(store, patch({ n: 99 }))).toThrow('failed');
    expect(store.getState()).toBe(before);
    await persistor.flush();
    expect(JSON.parse(stored).n).toBe('0');
  });

  it('rolls back only the inner one when its error is caught', () => {
    const store = createStore(counter);
    const states = listened(store);
    store.transaction(() => {
      store.dispatch(add(1));
      expect(failing(store, add(10))).toThrow('failed');
      store.dispatch(add(100));
    });
    expect(states).toEqual([101]);
  });

  it('leaves the state in step with reducers that came or went meanwhile', () => {
    const store = createStore({ counter });
    const remove = store.addReducer('old', counter);
    const states = listened(store);
    const change = (run) =>
      expect(() => store.transaction(() => (run(), store.dispatch(add()).fail()))).toThrow(
        TypeError,
      );
    change(() => change(() => store.addReducer('late', counter)));
    change(remove);
    change(() => store.replaceReducer({ fresh: counter }));
    expect(states).toEqual([
      { counter: 0, old: 0, late: 0 },
      { counter: 0, late: 0 },
      { fresh: 0, late: 0 },
    ]);
  });

  it('refuses async work, and keeps none of it', async () => {
    const store = createStore(counter);
    expect(() => store.transaction(async () => store.dispatch(add(await 1)))).toThrow(
      /transaction: .*async/,
    );
    expect(() => store.transaction(() => Promise.resolve(store.dispatch(add())))).toThrow(
      /transaction: .*async/,
    );
    expect(() => store.transaction(add())).toThrow(/transaction: .*function, but got Object/);
    await new Promise((resolve) => setTimeout(resolve));
    expect(store.getState()).toBe(0);
  });

  it('keeps its result and works on when a listener throws', () => {
    const store = createStore(counter);
    const stop = store.subscribe(() => JSON.parse('{'));
    expect(() => store.transaction(() => store.dispatch(add()))).toThrow(/JSON/);
    stop();
    const states = listened(store);
    store.dispatch(add());
    expect(states).toEqual([2]);
  });
});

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

describe('reset', () => {
  const auth = holding({ token: null });
  it.each([
    ['the root', (wrap) => wrap(auth), (state) => state],
    ['combined reducers', (wrap) => wrap(combineReducers({ auth })), (state) => state.auth],
    ['a slice', (wrap) => ({ auth: wrap(auth) }), (state) => state],
  ])('is saved by redux-persist around %s, which goes on saving', async (_, build, toAuth) => {
    let stored;
    const storage = { getItem: async () => null, setItem: async (_, text) => void (stored = text) };
    const store = createStore(
      build((reducer) => persistReducer({ key: 'a', storage, timeout: 0 }, reducer)),
    );
    let persistor;
    await new Promise((resolve) => (persistor = persistStore(store, null, resolve)));
    const tokens = [];
    const logIn = (token) => () => store.dispatch(patch({ token }));
    for (const step of [logIn('old'), () => store.reset(), logIn('new')]) {
      step();
      await persistor.flush();
      const state = JSON.parse(stored, (key, value) => (key ? JSON.parse(value) : value));
      tokens.push([toAuth(state).token, state._persist.version]);
    }
    expect(tokens).toEqual([
      ['old', -1],
      [null, -1],
      ['new', -1],
    ]);
  });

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

  it("returns to the reducers' own defaults with preloaded: false", () => {
    const store = createStore(
      { a: counter, b: counter },
      { preloadedState: { a: 10, b: 20, c: 1 } },
    );
    store.reset({ preloaded: false }, 'a');
    expect(store.getState()).toEqual({ a: 0, b: 20, c: 1 });
    store.reset({ preloaded: false });
    expect(store.getState()).toEqual({ a: 0, b: 0 });
    store.reset({});
    expect(store.getState()).toEqual({ a: 10, b: 20, c: 1 });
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

describe('scope', () => {
  it("shows one slice, nests, and uses the parent's dispatch", () => {
    const store = legacy_createStore(holding({ a: { b: 1 } }));
    const scoped = scope(scope(store, 'a'), 'b');
    const observed = [];
    scoped['@@observable']().subscribe({ next: (state) => observed.push(state) });
    scoped.dispatch(set({ a: { b: 2 } }));
    expect(scoped.dispatch).toBe(store.dispatch);
    expect(observed).toEqual([1, 2]);
  });

  it('explains bad input', () => {
    const store = createStore({ counter });
    expect(() => scope(store, 'countr')).toThrow(/scope: .*"countr"/);
    expect(() => scope(store, 'counter').replaceReducer(counter)).toThrow(
      /replaceReducer: .*parent/,
    );
  });
});
