// No failure or wait lasts longer than its cause.
import { combineReducers, createStore } from 'hookdux';
import { fromReduxPersist, persist } from 'hookdux/persist';
import { createMigrate } from 'redux-persist';
import { add, captureConsole, counter } from '../support';
import { cells, dataIn, memory, open, put, saved, settle, slow, stateIn } from './support';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const reducers = cells({ a: 0, b: 0 });
const reduxPersistText = (state, version) =>
  JSON.stringify({ a: JSON.stringify(state), _persist: JSON.stringify({ version }) });

it('saves an imported text with no backup, if there is no room for one', async () => {
  const storage = memory(reduxPersistText('large', -1));
  storage.setItem.mockImplementation((key, text) => {
    if (key !== 'app') throw new Error('quota');
    storage.items.app = text;
  });
  await open(storage, {}, reducers).save(put('b', 1));
  expect([Object.keys(storage.items), stateIn(storage)]).toEqual([['app'], { a: 'large', b: 1 }]);
});

it('writes over a text of its own that is too large to read back', async () => {
  const storage = memory();
  storage.getItem.mockImplementation(async (key) => {
    if (storage.items[key]?.length > 100) throw new Error('Row too big');
    return storage.items[key];
  });
  const { save } = open(storage, {}, reducers);
  for (const value of ['x'.repeat(100), 'y'.repeat(100), 'small']) await save(put('a', value));
  expect(stateIn(storage)).toEqual({ a: 'small', b: 0 });
});

it('purges although the first read never answers', async () => {
  const storage = slow(saved({ a: 1 }));
  const { store, save } = open(storage, {}, reducers);
  await store.persist.purge();
  expect([dataIn(storage), store.persist.isReady]).toEqual([{}, true]);
  await save(put('b', 2));
  expect(stateIn(storage)).toEqual({ a: 0, b: 2 });
});

it('syncs where there is no WeakRef', async () => {
  const storage = memory();
  const { WeakRef } = globalThis;
  globalThis.WeakRef = undefined;
  const [A, B] = [0, 1].map(() => open(storage, { sync: true }, reducers));
  globalThis.WeakRef = WeakRef;
  await settle(A.save(put('a', 1)));
  expect(B.store.getState()).toEqual({ a: 1, b: 0 });
});

it('works where a BroadcastChannel is refused', async () => {
  window.BroadcastChannel = function () {
    throw new DOMException('The operation is insecure.', 'SecurityError');
  };
  try {
    const storage = memory();
    const [A, B] = [0, 1].map(() => open(storage, { key: 'refused', sync: true }, reducers));
    await settle(A.save(put('a', 1)));
    expect([B.store.getState(), A.errors]).toEqual([{ a: 1, b: 0 }, []]);
  } finally {
    delete window.BroadcastChannel;
  }
});

it("keeps redux-persist's version of -1", async () => {
  const storage = memory(reduxPersistText(5, -1));
  const { errors, save } = open(storage, { version: -1 }, reducers);
  await save(put('b', 1));
  expect([errors, JSON.parse(storage.items.app)]).toEqual([
    [],
    JSON.parse(saved({ a: 5, b: 1 }, -1)),
  ]);
});

it.each([
  [reduxPersistText('', 1), '2'],
  [saved({ a: '' }, 1), '2'],
  [reduxPersistText('', -1), '012'],
])("runs the right steps of redux-persist's createMigrate on %s", async (text, steps) => {
  const step = (name) => (state) => ({ ...state, a: state.a + name });
  const migrate = fromReduxPersist(createMigrate({ 0: step(0), 1: step(1), 2: step(2) }));
  const storage = memory(text);
  await open(storage, { version: 2, migrate }, reducers).save();
  expect(stateIn(storage)).toEqual({ a: steps, b: 0 });
});

it.each([
  ['a change', [put('b', 2)], { a: 1, b: 2 }],
  ['no change', [], undefined],
])(
  'clears during a slow read as during an instant one, with %s after',
  async (_, actions, state) => {
    for (const storage of [memory, slow].map((make) => make(saved({ a: 1 })))) {
      const { store, save } = open(storage, {}, reducers);
      store.dispatch(put('b', 1));
      const calls = [store.persist.clear(), save(...actions)];
      storage.finish?.();
      await settle(Promise.all(calls));
      expect(stateIn(storage)).toEqual(state);
    }
  },
);

it("keeps the next user's state when a write from before the logout lands late", async () => {
  const storage = memory();
  const { store, save } = open(storage, { key: 'late', sync: true }, reducers);
  await save(put('a', 'secret'));
  const late = storage.items.late;
  store.reset();
  await store.persist.purge();
  await save(put('a', 'next'));
  storage.items.late = late;
  window.dispatchEvent(new StorageEvent('storage', { key: 'late' }));
  await settle();
  expect([store.getState(), stateIn(storage, 'late')]).toEqual(Array(2).fill({ a: 'next', b: 0 }));
});

it('drops a saved null that has no reducer on a reset', async () => {
  const storage = memory(saved({ a: 1, lazy: null }));
  const { store, save } = open(storage, {}, combineReducers(reducers));
  store.reset();
  await save();
  expect(stateIn(storage)).toEqual({ a: 0, b: 0 });
});

const fail = () => {
  throw new Error('broken');
};
const tellOf = (key) => window.dispatchEvent(new StorageEvent('storage', { key }));

describe('a run of failures', () => {
  it.each([
    ['flush()', (store) => store.persist.flush()],
    ['a change', (store) => store.dispatch(put('b', 0.5))],
    ['the closing page', () => window.dispatchEvent(new Event('pagehide'))],
  ])('is retried for a few seconds, and then on %s', async (name, trigger) => {
    const storage = memory();
    const times = [];
    const write = storage.setItem.getMockImplementation();
    storage.setItem.mockImplementation(() => (times.push(Date.now()), fail()));
    const { store, errors } = open(storage, { key: name }, reducers);
    store.dispatch(put('a', 1));
    await settle();
    expect(times.map((time) => time - times[0])).toEqual([0, 250, 750, 1750, 3750]);
    storage.setItem.mockImplementation(write);
    trigger(store);
    await settle();
    expect([stateIn(storage, name).a, errors.length]).toEqual([1, 1]);

    storage.setItem.mockImplementationOnce(fail);
    store.dispatch(put('a', 2));
    await settle();
    expect([stateIn(storage, name).a, errors.length]).toEqual([2, 2]);
  });

  it.each([false, true])(
    'gives way to what another tab saves later, with sync %p',
    async (sync) => {
      const [storage, key] = [memory(), `overtaken ${sync}`];
      const flaky = { ...storage, setItem: jest.fn(fail) };
      const [A, B] = [flaky, storage].map((one) => open(one, { key, sync }, reducers));
      await settle(A.save(put('a', 'old'), put('b', 'kept')));
      flaky.setItem.mockImplementation(storage.setItem);
      await settle(B.save(put('a', 'new')));
      await settle(A.save());
      expect(stateIn(storage, key).a).toBe('new');
    },
  );

  const withTypes = {
    serialize: (all) => JSON.stringify(all, (key, value) => (key === 'tags' ? [...value] : value)),
    deserialize: (text) =>
      JSON.parse(text, (key, value) => (key === 'tags' ? new Set(value) : value)),
  };
  const withoutDraft = (all) =>
    JSON.stringify(all, (key, it) => (key === 'draft' ? undefined : it));

  it.each([
    ['no text yet', {}, undefined],
    ['an undefined field', { serialize: JSON.stringify }, { gone: undefined }],
    ['a Set', withTypes, { tags: new Set([1]) }],
    ['a field that serialize drops', { serialize: withoutDraft }, { draft: 1 }],
  ])('keeps a change while another tab saves another slice, with %s', async (key, options, old) => {
    const storage = memory();
    const flaky = { ...storage, setItem: jest.fn(storage.setItem) };
    const [A, B] = [flaky, storage].map((it) =>
      open(it, { ...options, key, sync: true }, reducers),
    );
    if (old) await settle(A.save(put('a', old)));
    flaky.setItem.mockImplementationOnce(fail);
    await A.save(put('a', 1));
    await settle(B.save(put('b', 2)));
    expect([A.store.getState(), B.store.getState(), stateIn(storage, key)]).toEqual(
      Array(3).fill({ a: 1, b: 2 }),
    );
  });

  it('does not start for a storage that refuses to remove what it lacks', async () => {
    const storage = { ...memory(), removeItem: fail };
    const { store, errors, save } = open(storage, {}, reducers);
    await store.persist.purge();
    await save(put('a', 1));
    expect([errors, stateIn(storage).a]).toEqual([[], 1]);
  });

  it('holds up none of the promises', async () => {
    const storage = { getItem: fail, setItem: fail, removeItem: fail };
    const { store, errors, save } = open(storage, { key: 'promises' }, reducers);
    await store.persist.ready;
    await save(put('a', 1));
    await store.persist.clear();
    await store.persist.purge();
    // Each removal is reported, whatever failed before it.
    expect([store.persist.isReady, errors.length]).toEqual([true, 3]);
  });

  it('keeps the saved slices, however long the first read has failed', async () => {
    const text = saved({ a: 1, b: 2 });
    const storage = memory(text);
    const read = storage.getItem.getMockImplementation();
    storage.getItem.mockImplementation(fail);
    const { store, save } = open(storage, {}, reducers);
    for (let n = 1; n <= 6000; n++) store.dispatch(n === 1 ? put('b', 3) : put('other', n));
    await settle();
    storage.getItem.mockImplementation(read);
    await save();
    expect([store.getState(), storage.items]).toEqual([
      { a: 1, b: 3 },
      { app: saved({ a: 1, b: 3 }), 'app.backup.1': text },
    ]);
  });
});

describe('a logout', () => {
  let runs = 0;
  async function openTabs(options) {
    const key = `logout ${runs++}`;
    const storage = memory();
    const tabs = [0, 1].map(() =>
      createStore(cells({ user: { name: null }, theme: 0 }), {
        preloadedState: { user: { name: 'Ada' } },
        enhancers: [persist({ key, storage, sync: true, onError() {}, ...options })],
      }),
    );
    tabs[0].dispatch(put('theme', 1));
    await settle();
    const everything = () => JSON.stringify([storage.items, tabs.map((tab) => tab.getState())]);
    return { key, storage, tabs, everything };
  }

  it.each([[{}], [{ merge: 'fields' }], [{ pick: ['theme', ['user', 'name']] }]])(
    'by an action and an emptied storage brings back no preloaded user, with %j',
    async (options) => {
      // The action drops a field that the default has, and development says so.
      captureConsole('warn');
      for (const isWritten of [false, true]) {
        const { key, storage, tabs, everything } = await openTabs(options);
        tabs[0].dispatch(put('user', {}));
        if (isWritten) await settle();
        delete storage.items[key];
        tellOf(key);
        await settle();
        for (const tab of tabs) tab.dispatch(put('theme', 2));
        await settle();
        expect(everything()).not.toContain('Ada');
        expect(Object.keys(stateIn(storage, key)).sort()).toEqual(['theme', 'user']);
      }
    },
  );

  it.each(['getItem', 'setItem', 'removeItem'])('ends although %s fails', async (method) => {
    for (const failures of [1, 2, 3]) {
      const { storage, tabs, everything } = await openTabs();
      for (let n = 0; n < failures; n++) storage[method].mockImplementationOnce(fail);
      tabs[0].reset({ preloaded: false });
      await tabs[0].persist.purge();
      await jest.advanceTimersByTimeAsync(4000);
      expect(everything()).not.toContain('Ada');
    }
  });

  it('leaves the next user alone when it is retried', async () => {
    const { key, storage, tabs } = await openTabs();
    storage.removeItem.mockImplementationOnce(fail);
    tabs[0].reset({ preloaded: false });
    await tabs[0].persist.purge();
    await jest.advanceTimersByTimeAsync(50);
    tabs[1].dispatch(put('user', { name: 'Bo' }));
    await settle();
    expect([stateIn(storage, key), ...tabs.map((tab) => tab.getState())]).toEqual(
      Array(3).fill({ user: { name: 'Bo' }, theme: 0 }),
    );
  });

  const strictly = (text) => {
    const envelope = JSON.parse(text);
    if (Object.keys(envelope).length !== 3) throw new Error('unknown field');
    return envelope;
  };

  it.each([
    [{ deserialize: strictly }],
    [{ serialize: (all) => btoa(JSON.stringify(all)), deserialize: (t) => strictly(atob(t)) }],
  ])('needs no field that a strict schema refuses %#', async (options) => {
    const { key, storage, tabs, everything } = await openTabs(options);
    expect(options.deserialize(storage.items[key]).state).toEqual(tabs[1].getState());
    storage.removeItem.mockImplementationOnce(fail);
    tabs[0].reset({ preloaded: false });
    await settle(tabs[0].persist.purge());
    expect(everything()).not.toContain('Ada');
    tabs[1].dispatch(put('theme', 2));
    await settle();
    expect(options.deserialize(storage.items[key]).state).toEqual(tabs[0].getState());
  });

  it('opens what 0.4.0 wrote, under a strict schema', () => {
    const storage = memory('{"hookdux":1,"version":0,"purged":0,"state":{"a":1}}');
    const { store } = open(storage, { sync: true, deserialize: strictly }, reducers);
    expect(store.getState()).toEqual({ a: 1, b: 0 });
  });
});

describe('an emptied storage', () => {
  it("gets the store's slices, and none that it was only carrying", async () => {
    const storage = memory(saved({ a: 1, b: 1, lazy: 'secret' }));
    const [A, B] = [0, 1].map(() => open(storage, {}, reducers));
    await B.save(put('a', "the other tab's"));
    delete storage.items.app;
    await settle(A.save(put('b', 2)));
    expect(stateIn(storage)).toEqual({ a: 1, b: 2 });
  });

  it('logs out a tab that syncs, although it had read no text', async () => {
    const enhancers = [persist({ key: 'unread', storage: memory(), sync: true })];
    const store = createStore(reducers, { preloadedState: { a: 'Ada' }, enhancers });
    tellOf('unread');
    await settle();
    expect(store.getState()).toEqual({ a: 0, b: 0 });
  });
});

it.each(['merge', 'onError'])('keeps what %s dispatches as the saved state opens', async (name) => {
  const storage = slow(saved({ counter: 5, list: null }));
  const list = (state = [], { type }) => (type === 'push' ? [...state, 1] : state);
  const handler = (state) => (store.dispatch(add(10)), state);
  const { store, save } = open(storage, { [name]: handler }, { counter, list });
  const flushed = save({ type: 'push' });
  storage.finish();
  await settle(flushed);
  expect([store.getState().counter, stateIn(storage).counter]).toEqual([15, 15]);
});

describe('a backup of what redux-persist wrote', () => {
  function withQuota(text) {
    const storage = memory(text);
    storage.setItem.mockImplementation((key, value) => {
      if (Object.values({ ...storage.items, [key]: value }).join('').length > 1000)
        throw new Error('quota');
      storage.items[key] = value;
    });
    return storage;
  }
  const text = reduxPersistText('x'.repeat(400), -1);

  it('gives way to a growing state, on a later launch too', async () => {
    const storage = withQuota(text);
    await open(storage, {}, reducers).save();
    expect(storage.items['app.backup.1']).toBe(text);
    const { errors, save } = open(storage, {}, reducers);
    await save(put('b', 'y'.repeat(400)));
    expect([errors, stateIn(storage).b.length]).toEqual([[], 400]);
  });

  it.each([
    ['broken', text],
    ['The operation was not successfully completed', text],
    ['androidx.room: locked', text],
    ['No such namespace', text],
    ['The full text index is corrupt', text],
    ['The quota has been exceeded.', undefined],
    ['database or disk is full (code 13 SQLITE_FULL)', undefined],
    ['NS_ERROR_FILE_NO_DEVICE_SPACE', undefined],
    ['ENOSPC: no space left on device', undefined],
    ['The file couldn’t be saved because there isn’t enough space.', undefined],
  ])('goes only if the storage is full, when a write fails with "%s"', async (message, backup) => {
    const storage = withQuota(text);
    const { save } = open(storage, {}, reducers);
    await save();
    storage.setItem.mockRejectedValueOnce(new Error(message));
    await settle(save(put('b', 1)));
    expect([storage.items['app.backup.1'], stateIn(storage).b]).toEqual([backup, 1]);
  });

  it('stays if it was never imported', async () => {
    const storage = withQuota(text);
    const { save } = open(storage, { version: 1, migrate: fail }, reducers);
    await save(put('b', 'y'.repeat(800)));
    expect(storage.items['app.backup.1']).toBe(text);
    await save(put('b', 0));
  });
});

it('keeps in a backup a saved lazy slice that does not fit its reducer', async () => {
  const text = saved({ a: 1, lazy: null });
  const storage = memory(text);
  const { store, errors, save } = open(storage, {}, combineReducers(reducers));
  const lazy = (state = []) => (state.length > 9 ? [] : state);
  store.replaceReducer(combineReducers({ ...reducers, lazy }));
  await save();
  expect([errors.length, storage.items['app.backup.1']]).toEqual([1, text]);
});

it.each([0, 1])(
  'leaves an enhancer at %i that watches the reducer on the real state',
  async (at) => {
    let seen;
    const watching = (create) => (reducer, preloaded) =>
      create((state, action) => (seen = reducer(state, action)), preloaded);
    const storage = slow(saved({ counter: 5 }));
    const enhancers = [persist({ key: 'watched', storage })];
    enhancers.splice(at, 0, watching);
    const store = createStore({ counter }, { enhancers, preloadedState: { counter: 1 } });
    expect(seen).toEqual({ counter: 1 });
    for (const by of [1, 2]) store.dispatch(add(by));
    storage.finish();
    await store.persist.ready;
    expect([seen, store.getState()]).toEqual(Array(2).fill({ counter: 8 }));
  },
);
