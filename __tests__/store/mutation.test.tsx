import { createEntityAdapter, createSlice } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query';
import { act, render } from '@testing-library/react';
import { createStore } from 'hookdux';
import { persist } from 'hookdux/persist';
import * as dropIn from 'hookdux/redux';
import { createElement, lazy, Suspense } from 'react';
import { persistReducer, persistStore } from 'redux-persist';
import { thunk } from 'redux-thunk';
import { add, captureConsole, holding, patch } from '../support';

let warnings;
beforeEach(() => void (warnings = captureConsole('warn')));
const paths = () =>
  warnings.map((text) => /^createStore: (\S+) was changed in place/.exec(text)[1]);
const repeat = (store, count) => Array.from({ length: count }, () => store.dispatch(add()));

/** A slice whose reducer calls `edit` on each `add`. */
const editing =
  (edit) =>
  (state = { list: [2, 1], rows: [{ n: 0 }] }, { type }) =>
    type === 'add' ? edit(state) : state;

it.each([
  ['a push', (state) => (state.list.push(3), state), 'state.app.list'],
  ['a push beside a copy', (state) => (state.list.push(3), { ...state }), 'state.app.list'],
  [
    'a push before a copy',
    (state) => (state.list.push(3), { ...state, list: [...state.list] }),
    'state.app.list',
  ],
  ['a field', (state) => (state.rows[0].n++, state), 'state.app.rows[0]'],
  ['a deletion', (state) => (delete state.list, state), 'state.app'],
  [
    'a renamed key',
    (state) => (delete state.rows[0].n, (state.rows[0].m = 0), state),
    'state.app.rows[0]',
  ],
])('warns once of %s in a reducer, at once', (_, edit, path) => {
  const store = createStore({ app: editing(edit) });
  store.dispatch(add());
  expect(paths()).toEqual([path]);
  repeat(store, 5);
  expect(paths()).toEqual([path]);
});

it('warns of a sort outside the reducer on the next dispatch, and freezes nothing', () => {
  const store = createStore({ app: editing((state) => state) });
  store.getState().app.list.sort();
  store.dispatch(add());
  expect([paths(), store.getState().app.list]).toEqual([['state.app.list'], [1, 2]]);
});

it('looks at a bounded part of a large state on each dispatch, and notices in the end', () => {
  let looks = 0;
  const counting = {
    getOwnPropertyDescriptor: (...args) => (looks++, Reflect.getOwnPropertyDescriptor(...args)),
  };
  const rows = Array.from({ length: 10_000 }, () => ({ n: 0 }));
  const store = createStore(holding({ rows: new Proxy(rows, counting) }));
  const looksOnEach = () =>
    Array.from({ length: 50 }, () => ((looks = 0), store.dispatch(add()), looks));
  expect(Math.max(...looksOnEach())).toBeLessThan(1100);
  rows[9999].n++;
  looksOnEach();
  expect(paths()).toEqual(['state.rows[9999]']);
});

it('is silent in production, and in hookdux/redux', () => {
  const app = editing((state) => (state.list.push(3), state));
  repeat(dropIn.createStore(app), 2);
  jest.replaceProperty(process, 'env', { NODE_ENV: 'production' });
  repeat(createStore(app), 2);
  expect(warnings).toEqual([]);
});

it('calls no getter, ignores what is no plain data, and survives cycles and dead proxies', () => {
  const getter = jest.fn(() => ({}));
  const cycle = Object.defineProperty({}, 'fresh', { get: getter, enumerable: true });
  cycle.self = [cycle];
  const { proxy, revoke } = Proxy.revocable({}, {});
  const state = {
    cycle,
    map: new Map(),
    date: new Date(),
    model: new (class Model {
      items = [];
    })(),
  };
  const store = createStore(holding(state));
  state.map.set(1, 1);
  state.date.setTime(0);
  state.model.items.push(1);
  store.dispatch(patch({ proxy }));
  revoke();
  repeat(store, 3);
  expect([warnings, getter.mock.calls]).toEqual([[], []]);
});

it('sees past a dead proxy', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const store = createStore(holding({ proxy, deep: { list: [] } }));
  store.getState().deep.list.push(1);
  store.dispatch(add());
  expect(paths()).toEqual(['state.deep.list']);
});

it('leaves alone what React changes in an element', async () => {
  const modal = createElement(lazy(async () => ({ default: () => null })));
  const store = createStore(holding({ modal }));
  await act(async () => render(createElement(Suspense, null, modal)));
  store.dispatch(add());
  expect(warnings).toEqual([]);
});

describe('beside 500 rows', () => {
  const makeRows = () => Array.from({ length: 500 }, (_, id) => ({ id, n: 0, tags: [] }));

  it.each([0, 1, 2, 3, 4, 5])(
    'warns of a list that is sorted just after it loads, %i dispatches in',
    (count) => {
      const warnings = captureConsole('warn');
      const store = createStore({ rows: (rows = makeRows()) => rows, app: holding({}) });
      for (let n = 0; n < count; n++) store.dispatch(patch({ n }));
      store.dispatch(patch({ list: makeRows() }));
      store.dispatch(patch({ isLoading: false }));
      store.getState().app.list.sort((a, b) => b.id - a.id);
      store.dispatch(patch({ list: [] }));
      expect(warnings).toEqual([expect.stringMatching(/state.app.list was changed in place/)]);
    },
  );

  it.each([
    ['a list', makeRows],
    ['a table', () => Object.fromEntries(makeRows().map((row) => [`id${row.id}`, row]))],
  ])('warns once when a reducer mutates every row of %s', (_, make) => {
    const warnings = captureConsole('warn');
    function rows(state = make(), { type }) {
      if (type === 'mutate') for (const row of Object.values(state)) row.n++;
      return state;
    }
    const store = createStore({ rows });
    for (let n = 0; n < 40; n++) store.dispatch({ type: n === 20 ? 'mutate' : 'other' });
    expect(warnings).toHaveLength(1);
  });
});

it('looks at nothing with mutationCheck: false', () => {
  const ownKeys = jest.fn(Reflect.ownKeys);
  const store = createStore(holding(new Proxy({ list: [] }, { ownKeys })), {
    mutationCheck: false,
  });
  store.getState().list.push(1);
  store.dispatch({ type: 'other' });
  expect(ownKeys).not.toHaveBeenCalled();
  expect(() => createStore(holding(0), { mutationCheck: 'no' })).toThrow(/mutationCheck.*"no"/);
});

it("lets no error out of an enhancer's getState", () => {
  const early =
    (create) =>
    (...args) => ({ ...create(...args), getState: () => host.getState() });
  const store = createStore(holding(1), { enhancers: [early] });
  const host = createStore(holding(2));
  expect(store.getState()).toBe(2);
});

it("draws no warning from Toolkit's slices, RTK Query, redux-persist or persist", async () => {
  const adapter = createEntityAdapter();
  const rows = createSlice({
    name: 'rows',
    initialState: adapter.getInitialState(),
    reducers: { added: adapter.addOne, edited: (state) => void state.entities[0].n++ },
  });
  const api = createApi({
    baseQuery: (id) => ({ data: { id, tags: [] } }),
    tagTypes: ['Row'],
    endpoints: (build) => ({
      row: build.query({ query: (id) => id, providesTags: ['Row'] }),
      save: build.mutation({ query: (id) => id, invalidatesTags: ['Row'] }),
    }),
  });
  const storage = {
    getItem: async () => '{"list":"[5]"}',
    setItem: async () => {},
    removeItem: async () => {},
  };
  const saved = persistReducer({ key: 'old', storage, timeout: 0 }, holding({ list: [] }));
  const store = createStore(
    { rows: rows.reducer, api: api.reducer, saved },
    { middlewares: [thunk, api.middleware], enhancers: [persist({ key: 'new', pick: ['rows'] })] },
  );
  const persistor = await new Promise((resolve) => {
    const persistor = persistStore(store, null, () => resolve(persistor));
  });
  for (const id of [0, 1, 2]) {
    store.dispatch(rows.actions.added({ id, n: 0 }));
    store.dispatch(rows.actions.edited());
    const query = store.dispatch(api.endpoints.row.initiate(id));
    await query;
    store.dispatch(api.util.updateQueryData('row', id, (row) => void row.tags.push(id)));
    await store.dispatch(api.endpoints.save.initiate(id));
    query.unsubscribe();
    store.dispatch(patch({ list: [id] }));
  }
  await persistor.purge();
  store.dispatch(patch({ list: [9] }));
  store.dispatch(api.util.resetApiState());
  await store.persist.purge();
  expect(warnings).toEqual([]);
});
