// Storages and platforms that are unlike a browser's localStorage.
import { configureStore, SHOULD_AUTOBATCH } from '@reduxjs/toolkit';
import { persist } from 'hookdux/persist';
import { legacy_createStore } from 'redux';
import { persistReducer, persistStore } from 'redux-persist';
import { add, captureConsole, collectGarbage, counter } from '../support';
import { dataIn, memory, open, saved, slow, stateIn } from './support';

it('lets go of old actions while the first read never answers', async () => {
  const { store } = open(slow(saved({ counter: 1 })), {}, { counter }, { mutationCheck: false });
  const first = new WeakRef(store.dispatch(add()));
  for (let n = 0; n < 25_000; n++) store.dispatch(add());
  await collectGarbage();
  expect([first.deref(), store.getState()]).toEqual([undefined, { counter: 25_001 }]);
});

it("saves in sessionStorage with storage: 'session'", async () => {
  await open('session').save(add());
  expect([sessionStorage.getItem('app'), localStorage.length]).toEqual([saved({ counter: 1 }), 0]);
  sessionStorage.clear();
  expect(() => open('local')).toThrow(/storage to be a storage or "session", but got "local"/);
});

it.each([
  ['the option', null],
  ['localStorage', undefined],
])('runs, logs out and says once that nothing is saved, if %s is null', async (_, storage) => {
  const warnings = captureConsole('warn');
  if (storage === undefined) jest.spyOn(window, 'localStorage', 'get').mockReturnValue(null);
  const { store, save, errors } = open(storage);
  await save(add(), add());
  await store.persist.purge();
  expect([store.getState(), errors, warnings]).toEqual([
    { counter: 0 },
    [],
    [expect.stringMatching(/nothing is saved/)],
  ]);
});

describe('a storage that rejects a read', () => {
  function rejecting(storage, message, isRefused = (key) => !(key in storage.items)) {
    const refuse = (method) => async (key) => {
      if (isRefused(key)) throw new Error(message);
      return storage[method](key);
    };
    return { ...storage, getItem: refuse('getItem'), removeItem: refuse('removeItem') };
  }

  it('of a key that was never written saves, and purges, from a fresh install', async () => {
    const storage = memory();
    const { store, save, errors } = open(rejecting(storage, 'ENOENT: no such file or directory'));
    await save(add());
    expect(stateIn(storage)).toEqual({ counter: 1 });
    await store.persist.purge();
    expect([dataIn(storage), errors]).toEqual([{}, []]);
  });

  it('of such a key in words of its own still opens and saves an existing text', async () => {
    const storage = memory(saved({ counter: 1 }));
    const { save, errors } = open(rejecting(storage, 'Error 260'));
    await save(add());
    expect([stateIn(storage), errors]).toEqual([{ counter: 2 }, []]);
  });

  it.each([
    'User interaction is not allowed',
    'Keystore key not found: device is locked',
    'getaddrinfo ENOTFOUND',
  ])('of every key, with "%s", is never written over', async (message) => {
    const storage = memory(saved({ counter: 1 }));
    await open(
      rejecting(storage, message, () => true),
      { key: 'locked' },
    ).save(add());
    expect(storage.setItem).not.toHaveBeenCalled();
  });
});

it('opens the object that redux-persist saved with serialize: false, and saves again', async () => {
  const storage = memory();
  const config = { key: 'app', keyPrefix: '', serialize: false, deserialize: false, timeout: 0 };
  const asyncStorage = {
    getItem: async () => null,
    setItem: async (...args) => storage.setItem(...args),
  };
  const state = { counter: 4, since: new Date(0) };
  const old = legacy_createStore(persistReducer({ ...config, storage: asyncStorage }, () => state));
  await new Promise((resolve) => {
    const persistor = persistStore(old, null, () => resolve(persistor.flush()));
  });
  expect(typeof storage.items.app).toBe('object');
  const { save, errors } = open(storage);
  await save(add());
  expect([open(storage).store.getState(), errors]).toEqual([{ ...state, counter: 5 }, []]);
});

it.each([
  ['the app', (store, action) => store.dispatch(action)],
  ['a thunk', (store, action) => store.dispatch(async (dispatch) => dispatch(await action))],
])(
  "saves a batched action of %s as the page closes, with persist before Toolkit's enhancers",
  async (_, send) => {
    const storage = memory();
    const store = configureStore({
      reducer: { counter },
      enhancers: (defaults) => defaults().prepend(persist({ key: 'app', storage })),
    });
    const sent = send(store, { ...add(), meta: { [SHOULD_AUTOBATCH]: true } });
    if (sent instanceof Promise) await sent;
    window.dispatchEvent(new Event('pagehide'));
    expect(stateIn(storage)).toEqual({ counter: 1 });
  },
);
