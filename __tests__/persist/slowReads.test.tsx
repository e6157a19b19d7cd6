import { render } from '@testing-library/react';
import Provider, { createStore } from 'hookdux';
import { persist } from 'hookdux/persist';
import { add, counter } from '../support';
import {
  cells,
  dataIn,
  delayed,
  storages,
  memory,
  open,
  put,
  saved,
  settle,
  slow,
  stateIn,
} from './support';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

it.each([
  [5, 15, 'notes'],
  [15, 5, 'notes'],
  [5, 15, 'token'],
])('restores two enhancers whose reads take %i and %i ms', async (first, second, key) => {
  const storage = memory();
  storage.items.token = saved({ token: 't' });
  storage.items[key] = saved({ token: 't', notes: 5 });
  const [a, b] =
    key === 'token'
      ? Array(2).fill(delayed(storage, () => 5))
      : [first, second].map((ms) => delayed(storage, () => ms));
  let stamps = 0;
  const store = createStore(
    {
      ...cells({ token: null }),
      notes: counter,
      stamp: (state = 0, { type }) => (type === 'add' ? ++stamps : state),
    },
    {
      enhancers: [
        persist({ key: 'token', storage: a, pick: ['token'] }),
        persist({ key, storage: b, pick: ['notes'] }),
      ],
    },
  );
  store.dispatch(add());
  await jest.advanceTimersByTimeAsync(4);
  expect(store.persist.isReady).toBe(false);
  await settle(store.persist.ready);
  expect(store.getState()).toEqual({ token: 't', notes: 6, stamp: 1 });
  store.dispatch(put('token', 'u'));
  await settle(store.persist.flush());
  expect([stateIn(storage, 'token').token, stateIn(storage, key).notes]).toEqual(['u', 6]);
  await settle(store.persist.purge());
  expect(dataIn(storage)).toEqual({});
});

it.each([
  ...storages.map(([name, wrap]) => [
    name,
    (items) => {
      const storage = wrap(items);
      return () => storage;
    },
  ]),
  ['async, wrapped anew', (items) => () => delayed(items, () => 5)],
])('keeps three increments over a remount, on %s storage', async (_, prepare) => {
  const items = memory();
  const getStorage = prepare(items);
  let store;
  const makeStore = () => (store = open(getStorage()).store);
  const { rerender } = render(<Provider key="a" store={makeStore} />);
  await settle();
  for (const _ of [1, 2, 3]) store.dispatch(add());
  rerender(<Provider key="b" store={makeStore} />);
  await settle();
  expect([store.getState(), stateIn(items)]).toEqual([{ counter: 3 }, { counter: 3 }]);
});

it('adds a slice during a slow read without the earlier actions', async () => {
  const storage = slow(saved({ lazy: 7 }));
  const { store } = open(storage);
  store.dispatch(add());
  store.addReducer('lazy', counter);
  storage.finish();
  await store.persist.ready;
  expect(store.getState()).toEqual({ counter: 1, lazy: 7 });
});
