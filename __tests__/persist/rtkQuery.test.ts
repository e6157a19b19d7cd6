// A restored cache would be served for good, so RTK Query's slice is left out.
import { configureStore } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query';
import { persist } from 'hookdux/persist';
import { add, counter } from '../support';
import { memory, stateIn } from './support';

async function visit(storage, options) {
  const baseQuery = jest.fn(() => ({ data: 'fresh' }));
  const api = createApi({
    baseQuery,
    endpoints: (build) => ({ get: build.query({ query: String }) }),
  });
  const store = configureStore({
    reducer: { counter, api: api.reducer },
    middleware: (defaults) => defaults().concat(api.middleware),
    enhancers: (defaults) =>
      defaults().concat(persist({ key: 'app', storage, sync: false, ...options })),
  });
  await store.dispatch(api.endpoints.get.initiate(1));
  store.dispatch(add());
  await store.persist.flush();
  return baseQuery.mock.calls.length;
}

it('fetches anew after a reload, and saves the other slices', async () => {
  const storage = memory();
  expect([await visit(storage), await visit(storage), stateIn(storage)]).toEqual([
    1,
    1,
    { counter: 2 },
  ]);
});

it('saves the cache if pick names it, and drops it when pick no longer does', async () => {
  const [storage, pick] = [memory(), ['counter', 'api']];
  const fetches = [
    await visit(storage, { pick }),
    await visit(storage, { pick }),
    await visit(storage),
  ];
  expect([fetches, stateIn(storage)]).toEqual([[1, 0, 1], { counter: 3 }]);
});
