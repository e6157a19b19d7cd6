// `purge()` alone is the logout, in every tab, on any store.
import { configureStore } from '@reduxjs/toolkit';
import { combineReducers, compose, createStore, hookduxEnhancer } from 'hookdux';
import { persist } from 'hookdux/persist';
import { legacy_createStore } from 'redux';
import { add, counter } from '../support';
import {
  cells,
  dataIn,
  delayed,
  memory,
  open,
  put,
  saved,
  settle,
  slow,
  stateIn,
  storages,
} from './support';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const DEFAULTS = { user: null, drafts: '', fetched: '', theme: 'light' };
const reducers = cells(DEFAULTS);
const preloadedState = { user: 'Ada' };
const toolkit = (place) => (enhancers) =>
  configureStore({
    reducer: reducers,
    preloadedState,
    enhancers: (defaults) => place(defaults(), enhancers),
  });
const stores = [
  ["hookdux's", (enhancers) => createStore(reducers, { preloadedState, enhancers })],
  ["Toolkit's, with persist last", toolkit((all, own) => [...all, hookduxEnhancer(), ...own])],
  ["Toolkit's, with persist first", toolkit((all, own) => [...own, ...all, hookduxEnhancer()])],
  [
    "Redux's",
    (enhancers) =>
      legacy_createStore(combineReducers(reducers), preloadedState, compose(...enhancers)),
  ],
];
const layouts = [
  ['one enhancer', [['user', 'drafts', 'theme']]],
  ['two enhancers', [['user', 'theme'], ['drafts']]],
];
const settings = storages.flatMap(([name, wrap]) =>
  [undefined, true, false].map((sync) => [name, sync, wrap]),
);
let runs = 0;

describe.each(stores)('a store of %s', (_, makeStore) => {
  describe.each(layouts)('with %s', (_, picks) => {
    it.each(settings)(
      'empties both tabs on %s storage with sync %p, and saves nothing of the last user for the next',
      async (_, sync, wrap) => {
        const [storage, run] = [memory(), runs++];
        const shared = wrap(storage);
        const launch = () =>
          makeStore(
            picks.map((pick, at) =>
              persist({ key: `${run} ${at}`, storage: shared, pick, sync, keepOnPurge: ['theme'] }),
            ),
          );
        const [A, B] = [launch(), launch()];
        await settle();
        for (const tab of [A, B]) {
          for (const name of ['drafts', 'fetched']) tab.dispatch(put(name, "Ada's"));
          tab.dispatch(put('theme', 'dark'));
          await settle();
        }

        const purged = A.persist.purge();
        const empty = { ...DEFAULTS, theme: 'dark' };
        expect(A.getState()).toEqual(empty);
        await settle(purged);
        expect(B.getState()).toEqual(empty);

        A.dispatch(put('user', 'Bo'));
        await settle();
        B.dispatch(put('drafts', `${B.getState().drafts}new`));
        await settle();
        const next = launch();
        await settle();
        expect(next.getState()).toEqual({ ...empty, user: 'Bo', drafts: 'new' });
        for (const tab of [A, B]) tab.reset?.();
        await settle();
        expect(JSON.stringify([A.getState(), B.getState(), storage.items])).not.toContain('Ada');
      },
    );
  });
});

it('writes no default back that was made from a cookie before the logout', async () => {
  let cookie = 'secret';
  const storage = memory();
  const { store, save } = open(storage, {}, { counter, token: (state = cookie) => state });
  cookie = null;
  await store.persist.purge();
  await save(add());
  expect(stateIn(storage)).toEqual({ counter: 1, token: null });
});

it('resets a field that serialize drops, in both tabs', async () => {
  const serialize = (envelope) =>
    JSON.stringify(envelope, (key, value) => (key === 'token' ? undefined : value));
  const storage = memory();
  const [A, B] = [1, 2].map(() => open(storage, { serialize }, cells({ auth: {} })));
  for (const tab of [A, B]) await tab.save(put('auth', { token: 'secret' }));
  await settle(A.store.persist.purge());
  expect([A.store.getState(), B.store.getState()]).toEqual([{ auth: {} }, { auth: {} }]);
});

it.each([0, 3, 8, 13, 18, 23])('empties a tab that opens %i ms into a purge', async (time) => {
  const storage = memory(saved({ counter: 5 }));
  const [first, second] = [1, 2].map(() => delayed(storage, () => 5));
  const A = open(first);
  await settle();
  void A.store.persist.purge();
  await jest.advanceTimersByTimeAsync(time);
  const B = open(second);
  await settle();
  expect([B.store.getState(), dataIn(storage)]).toEqual([{ counter: 0 }, {}]);
});

it('holds although the last purge lies in the future', async () => {
  const later = Date.now() + 1e9;
  const storage = memory(saved({ counter: 5 }, 0, later));
  storage.items['app.purged'] = String(later);
  const [A, B] = [open(storage), open(storage)];
  expect(B.store.getState()).toEqual({ counter: 5 });
  await settle(A.store.persist.purge());
  await settle(B.save(add()));
  expect(open(storage).store.getState()).toEqual({ counter: 1 });
});

it("reaches another tab's sessionStorage, even at its next launch", async () => {
  const { store } = open(sessionStorage, { key: 'tab' });
  await settle(store.persist.purge());
  sessionStorage.clear();
  sessionStorage.setItem('tab', saved({ counter: 5 }));
  expect(open(sessionStorage, { key: 'tab' }).store.getState()).toEqual({ counter: 0 });
  await settle();
  expect(sessionStorage.length).toBe(0);
  localStorage.clear();
});

describe('keepOnPurge', () => {
  const text = saved({ user: 'Ada', theme: 'dark', lazy: 1, other: 2 });
  const options = { keepOnPurge: ['theme', 'lazy'] };

  it.each([
    ['has answered', memory],
    ['answers late', slow],
  ])(
    'keeps a saved slice, even one with no reducer, if the first read %s',
    async (_, makeStorage) => {
      const storage = makeStorage(text);
      const { store } = open(storage, options, cells({ user: null, theme: 'light' }));
      await settle(store.persist.purge());
      storage.finish?.();
      await settle();
      const kept = { user: null, theme: 'dark', lazy: 1 };
      expect([store.getState(), stateIn(storage)]).toEqual([kept, kept]);
    },
  );

  it('explains bad input', () => {
    expect(() => persist({ key: 'app', keepOnPurge: 'theme' })).toThrow(
      /keepOnPurge.*"theme".*\['theme'\]/,
    );
  });
});

it.each([0, 1])('removes both texts when version %i purges after a rollback', async (version) => {
  const storage = memory(saved({ counter: 5 }, 1));
  await open(storage, { sync: false }).save(add());
  await settle(open(storage, { version }).store.persist.purge());
  expect(dataIn(storage)).toEqual({});
});

it('has removed the text, and saved what it keeps, when the page closes during a purge', async () => {
  const storage = memory(saved({ user: 'Ada', theme: 'dark' }));
  let isClosed = false;
  const answerLate =
    (method) =>
    (...args) => {
      const answer = isClosed ? undefined : storage[method](...args);
      return new Promise((resolve) => setTimeout(() => resolve(answer), 5));
    };
  const methods = ['getItem', 'setItem', 'removeItem'].map((name) => [name, answerLate(name)]);
  const launch = (storage) =>
    open(storage, { keepOnPurge: ['theme'] }, cells({ user: null, theme: 'light' }));
  const { store } = launch(Object.fromEntries(methods));
  await settle();
  void store.persist.purge();
  window.dispatchEvent(new Event('pagehide'));
  isClosed = true;
  expect(launch(storage).store.getState()).toEqual({ user: null, theme: 'dark' });
  await settle();
});

it('goes on saving in a storage that never takes the time of the purge', async () => {
  const storage = memory(saved({ counter: 5 }));
  const setItem = (key, text) =>
    key.endsWith('.purged') ? JSON.parse('{') : storage.setItem(key, text);
  const { store, save, errors } = open({ ...storage, setItem });
  await settle(store.persist.purge());
  await settle(save(add()));
  expect([stateIn(storage), errors.length, jest.getTimerCount()]).toEqual([{ counter: 1 }, 1, 0]);
});

it('reaches a tab whose storage is its own, and its slices that have yet to load', async () => {
  const channels = [];
  window.BroadcastChannel = class {
    constructor() {
      channels.push(this);
    }
    postMessage() {}
    close() {}
  };
  const storage = memory();
  storage.items.own = saved({ counter: 5, lazy: 'secret' });
  const { store } = open(storage, { key: 'own' });
  channels[0].onmessage({ data: Date.now() });
  await settle();
  delete window.BroadcastChannel;
  expect([store.getState(), stateIn(storage, 'own')]).toEqual([{ counter: 0 }, { counter: 0 }]);
});
