import { combineSlices, configureStore } from '@reduxjs/toolkit';
import { combineReducers, createStore, hookduxEnhancer } from 'hookdux';
import { persist } from 'hookdux/persist';
import { add, counter } from '../support';
import { failing, memory, open, saved, slow, stateIn, dataIn } from './support';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const toolkit = (order) => (reducer, saving) =>
  configureStore({
    reducer,
    enhancers: (defaults) => defaults().concat(order([hookduxEnhancer(), saving])),
  });

describe.each([
  ['createStore', (reducer, saving) => createStore(reducer, { enhancers: [saving] })],
  ['Toolkit, with hookduxEnhancer first', toolkit((list) => list)],
  ['Toolkit, with persist first', toolkit((list) => list.reverse())],
])('saved slices with no reducer, under %s', (_, make) => {
  const start = (storage, reducer = combineReducers({ counter })) =>
    make(reducer, persist({ key: 'app', storage }));
  const withLazy = combineReducers({ counter, lazy: counter });

  it('hear no action from before their time', async () => {
    const storage = slow(saved({ counter: 1, lazy: 7 }));
    const store = start(storage);
    store.dispatch(add());
    failing(store, () => store.dispatch(add(100)));
    store.replaceReducer(withLazy);
    store.dispatch(add(10));
    storage.finish();
    await store.persist.flush();
    expect([store.getState(), stateIn(storage)]).toEqual(Array(2).fill({ counter: 12, lazy: 17 }));
  });

  it("go on from their saved value when Toolkit's combineSlices injects them", () => {
    const reducer = combineSlices({ counter });
    const store = start(memory(saved({ lazy: 7 })), reducer);
    reducer.inject({ reducerPath: 'lazy', reducer: counter });
    store.dispatch(add());
    expect(store.getState()).toEqual({ counter: 1, lazy: 8 });
  });

  it('outlive a reset that is rolled back, but not one that stands', async () => {
    const storage = memory(saved({ counter: 1, lazy: 7 }));
    const store = start(storage);
    failing(store, store.reset);
    store.dispatch(add());
    await store.persist.flush();
    expect(stateIn(storage)).toEqual({ counter: 2, lazy: 7 });
    store.reset();
    await store.persist.flush();
    expect(stateIn(storage)).toEqual({ counter: 0 });
  });

  it.each([memory, slow])(
    'are gone after purge, backups too, and saving goes on %#',
    async (makeStorage) => {
      const storage = makeStorage(saved({ counter: 0, lazy: 7 }));
      for (const n of [1, 2, 3, 4]) storage.items[`app.backup.${n}`] = 'old';
      const store = start(storage);
      const purged = store.persist.purge();
      storage.finish?.();
      await purged;
      expect(dataIn(storage)).toEqual({});
      store.replaceReducer(withLazy);
      expect(store.getState()).toEqual({ counter: 0, lazy: 0 });
      store.dispatch(add());
      await store.persist.flush();
      expect(stateIn(storage)).toEqual({ counter: 1, lazy: 1 });
    },
  );
});

it('purges an unowned slice from the state itself', async () => {
  const { store } = open(memory(saved({ counter: 1, lazy: 7 })));
  await store.persist.purge();
  expect(store.getState()).toEqual({ counter: 0 });
});

it('keeps no saved value of a slice that a reset and addReducer meet in one transaction', async () => {
  const storage = memory(saved({ counter: 1, late: 5 }));
  const { store, save } = open(storage);
  store.transaction(() => (store.reset(), store.addReducer('late', counter)));
  await save();
  const next = open(storage, {}, { counter, late: counter }).store;
  expect([store.getState(), next.getState()]).toEqual([
    { counter: 0, late: 0 },
    { counter: 0, late: 0 },
  ]);
});
