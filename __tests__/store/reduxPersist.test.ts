// redux-persist cannot see a reset or a rollback, so the store refuses both.
import { createSlice } from '@reduxjs/toolkit';
import { combineReducers, createStore } from 'hookdux';
import { persistReducer, persistStore } from 'redux-persist';

const slice = (name) =>
  createSlice({
    name,
    initialState: { value: null },
    reducers: { set: (state, { payload }) => ({ ...state, ...payload }) },
  }).reducer;
const set = (name, payload) => ({ type: `${name}/set`, payload });

const shapes = {
  'combined reducers': (wrap) => wrap('root', combineReducers({ a: slice('a'), b: slice('b') })),
  'each slice': (wrap) => ({ a: wrap('a', slice('a')), b: wrap('b', slice('b')) }),
  'a slice inside the root': (wrap) =>
    wrap('root', combineReducers({ a: wrap('a', slice('a')), b: slice('b') }), ['a']),
};

async function launch(build, items) {
  const storage = {
    getItem: async (key) => items[key] ?? null,
    setItem: async (key, text) => void (items[key] = text),
    removeItem: async (key) => void delete items[key],
  };
  const store = createStore(
    build((key, reducer, blacklist) =>
      persistReducer({ key, storage, blacklist, timeout: 0 }, reducer),
    ),
  );
  let persistor;
  await new Promise((resolve) => (persistor = persistStore(store, null, resolve)));
  await persistor.flush();
  return { store, persistor };
}

describe.each(Object.entries(shapes))('with persistReducer around %s', (_, build) => {
  it.each([
    ['reset', (store) => store.reset()],
    ['reset', (store) => store.reset({ preloaded: false }, 'a')],
    ['transaction', (store) => store.transaction(() => store.dispatch(set('a', { value: 2 })))],
  ])('%s throws before any change, also after a purge', async (call, change) => {
    const { store, persistor } = await launch(build, {});
    store.dispatch(set('a', { value: 1 }));
    await persistor.purge();
    const state = store.getState();
    expect(() => change(store)).toThrow(
      new RegExp(`^${call}: redux-persist.*persistReducer.*hookdux/persist`),
    );
    expect(store.getState()).toBe(state);
  });
});

it('resets a slice that redux-persist does not save', async () => {
  const { store } = await launch((wrap) => ({ a: wrap('a', slice('a')), b: slice('b') }), {});
  store.dispatch(set('b', { value: 1 }));
  store.reset('b');
  expect(store.getState().b).toEqual({ value: null });
});
