// A reset or a rollback is saved by redux-persist, even after its persistor has purged.
import { createSlice } from '@reduxjs/toolkit';
import { combineReducers, createStore } from 'hookdux';
import { persistReducer, persistStore } from 'redux-persist';
import { habits } from '../persist/habits';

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
const withoutPersist = (state) =>
  JSON.parse(JSON.stringify(state, (key, value) => (key === '_persist' ? undefined : value)));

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

const rollBack = (store) =>
  expect(() =>
    store.transaction(() => {
      store.dispatch(set('a', { value: 'undone', extra: 1 }));
      throw new Error('failed');
    }),
  ).toThrow('failed');
const [none, one, two] = [null, 1, 2].map((value) => ({ value }));

async function expectSaved(build, undo, expected) {
  const items = {};
  const { store, persistor } = await launch(build, items);
  await persistor.purge();
  for (const action of [set('a', one), set('b', two)]) store.dispatch(action);
  await persistor.flush();
  undo(store);
  await persistor.flush();
  const next = await launch(build, { ...items });
  expect([store, next.store].map((it) => withoutPersist(it.getState()))).toEqual([
    expected,
    expected,
  ]);

  store.dispatch(set('b', one));
  await persistor.flush();
  const last = await launch(build, items);
  expect(withoutPersist(last.store.getState())).toEqual({ ...expected, b: one });
}

describe.each(Object.entries(shapes))(
  'after a purge, with persistReducer around %s',
  (_, build) => {
    it.each([
      ['a reset', (store) => store.reset(), { a: none, b: none }],
      ['the reset of a slice', (store) => store.reset('a'), { a: none, b: two }],
      ['a rollback', rollBack, { a: one, b: two }],
    ])('saves %s', (_, undo, expected) => expectSaved(build, undo, expected));

    it('leaves the storage empty if nothing has changed since', async () => {
      const items = {};
      const { store, persistor } = await launch(build, items);
      store.dispatch(set('a', one));
      await persistor.flush();
      await persistor.purge();
      store.reset();
      await persistor.flush();
      expect(items).toEqual({});
    });
  },
);

it.each(Object.entries(habits))(
  'saves a reset after a purge, with a reducer that %s',
  (_, habit) => {
    const build = (wrap) => ({ a: wrap('a', habit(slice('a'))), b: wrap('b', habit(slice('b'))) });
    return expectSaved(build, (store) => store.reset(), { a: none, b: none });
  },
);
