import { combineReducers, createStore } from 'hookdux';
import { persistReducer, persistStore } from 'redux-persist';
import { add, counter, holding, patch } from '../support';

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
