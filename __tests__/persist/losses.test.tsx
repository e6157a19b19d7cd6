// Set-ups in which saved data is easily lost.
import { inspect } from 'node:util';
import { ActionCreators } from '@redux-devtools/instrument';
import { combineSlices, configureStore } from '@reduxjs/toolkit';
import { act, render } from '@testing-library/react';
import Provider, {
  combineReducers,
  createStore,
  hookduxEnhancer,
  useDispatch,
  useSelector,
} from 'hookdux';
import { persist } from 'hookdux/persist';
import { Suspense, useEffect, version } from 'react';
import { add, counter, createGate, providers, text } from '../support';
import { installDevTools } from '../support/devTools';
import { hydrate, unmountAll } from '../support/server';
import { cells, delayed, memory, open, put, saved, settle, slow, stateIn } from './support';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const storages = [
  ['sync', (storage) => storage],
  ['async', (storage) => delayed(storage, () => 5)],
];
const failing = (store, run) =>
  expect(() => store.transaction(() => (run(), JSON.parse('{')))).toThrow(/JSON/);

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
  expect(storage.items).toEqual({});
});

describe.each(storages)('two tabs on %s storage', (_, wrap) => {
  async function openTabs(...options) {
    const items = memory(saved({ a: 'token', b: 0 }));
    const storage = wrap(items);
    const tabs = options.map((one) => open(storage, one, cells({ a: null, b: 0 })));
    await settle();
    return [items, ...tabs];
  }

  it("keep each other's changes, and the later change of one slice", async () => {
    const [storage, A, B] = await openTabs({}, {});
    await settle(Promise.all([A.save(put('a', null)), B.save(put('b', 1))]));
    expect(stateIn(storage)).toEqual({ a: null, b: 1 });
    await settle(A.save(put('b', 2)));
    expect([stateIn(storage), B.store.getState()]).toEqual([
      { a: null, b: 2 },
      { a: 'token', b: 1 },
    ]);
  });

  it("do not bring back what the other's logout removed", async () => {
    const [storage, A, B] = await openTabs({}, {});
    await settle(A.store.persist.purge());
    await settle(B.save(put('b', 1)));
    expect(stateIn(storage)).toEqual({ a: null, b: 1 });
  });

  it('leave the text of a newer version alone', async () => {
    const [storage, old] = await openTabs({});
    const newer = saved({ c: 1 }, 2);
    storage.items.app = newer;
    await settle(old.save(put('b', 1)));
    await settle(old.save(put('b', 2)));
    expect([storage.items, old.errors]).toEqual([
      { app: newer },
      [expect.stringMatching(/newer.*version is 2/)],
    ]);
  });

  it('settle on one state with sync, with no echo and no loss of an unwritten change', async () => {
    const [storage, A, B] = await openTabs({ sync: true }, { sync: true, throttle: 1000 });
    B.save(put('b', 1));
    await jest.advanceTimersByTimeAsync(100);
    B.store.dispatch(put('b', 2));
    A.save(put('a', 'new'));
    await jest.advanceTimersByTimeAsync(100);
    expect([A, B].map(({ store }) => store.getState())).toEqual([
      { a: 'new', b: 1 },
      { a: 'new', b: 2 },
    ]);
    await settle();
    expect([A.store.getState(), storage.setItem.mock.calls.length]).toEqual([
      { a: 'new', b: 2 },
      3,
    ]);

    await settle(A.store.persist.purge());
    expect([B.store.getState(), storage.items]).toEqual([
      { a: null, b: 0 },
      { 'app.purged': expect.stringMatching(/^\d+$/) },
    ]);
  });

  it('hear of a write from the storage event, and keep the parts that are not saved', async () => {
    const storage = memory();
    const { store } = open(
      wrap(storage),
      { sync: true, omit: [['auth', 'status']] },
      cells({ auth: { token: null, status: 'idle' } }),
    );
    store.dispatch(put('auth', { token: null, status: 'typing' }));
    await settle();
    storage.items.app = saved({ auth: { token: 't' } });
    window.dispatchEvent(new StorageEvent('storage', { key: 'app' }));
    await settle();
    expect(store.getState().auth).toEqual({ token: 't', status: 'typing' });
  });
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

describe('a page that is left', () => {
  const leave = (type) => document.dispatchEvent(new Event(type, { bubbles: true }));

  it.each(['visibilitychange', 'pagehide', 'beforeunload'])(
    'writes on %s, and what its handlers dispatch',
    async (type) => {
      const storage = memory();
      const { store, save } = open(storage);
      await save(add());
      store.dispatch(add());
      leave(type);
      expect(stateIn(storage)).toEqual({ counter: 2 });
      await settle();
      window.addEventListener(type, () => store.dispatch(add()), { once: true });
      leave(type);
      expect(stateIn(storage)).toEqual({ counter: 3 });
    },
  );
});

describe('a storage that misbehaves', () => {
  it('keeps a text that is too large to back up, and says what to do', async () => {
    const text = saved({ counter: 5 });
    const storage = memory(text);
    storage.setItem.mockImplementation((key, value) => {
      if (key !== 'app') throw new Error('quota');
      storage.items.app = value;
    });
    const { store, errors, save } = open(storage, { version: 1 });
    await save(add());
    expect([storage.items, errors[1]]).toEqual([
      { app: text },
      expect.stringMatching(/quota.*migrate.*persist\.clear\(\)/),
    ]);
    await store.persist.clear();
    await save(add());
    expect(storage.items).toEqual({ app: saved({ counter: 2 }, 1) });
  });

  it("takes '' for nothing", async () => {
    const storage = memory('{');
    storage.getItem.mockImplementation((key) => storage.items[key] ?? '');
    await open(storage).save(add());
    expect(storage.items).toEqual({ app: saved({ counter: 1 }), 'app.backup.1': '{' });
    expect(open(memory('')).errors).toEqual([]);
  });

  it.each([[undefined], ['{']])(
    'names an answer that is no string, with %p saved',
    async (text) => {
      const storage = memory(text);
      storage.getItem.mockImplementation((key) => storage.items[key] ?? {});
      const { errors, save } = open(storage);
      await save(add());
      expect(errors.at(-1)).toMatch(/getItem answered Object/);
      expect(storage.setItem).not.toHaveBeenCalled();
    },
  );

  it('keeps the first two backups and the latest', async () => {
    const storage = memory();
    for (let n = 1; n <= 200; n++) {
      storage.items.app = `corrupt ${n}`;
      await open(storage).save(add());
    }
    expect(Object.values(storage.items).slice(1)).toEqual([
      'corrupt 1',
      'corrupt 2',
      'corrupt 200',
    ]);
  });
});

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
      expect(storage.items).toEqual({});
      store.replaceReducer(withLazy);
      expect(store.getState()).toEqual({ counter: 0, lazy: 0 });
      store.dispatch(add());
      await store.persist.flush();
      expect(stateIn(storage)).toEqual({ counter: 1, lazy: 1 });
    },
  );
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

it('purges an unowned slice from the state itself', async () => {
  const { store } = open(memory(saved({ counter: 1, lazy: 7 })));
  await store.persist.purge();
  expect(store.getState()).toEqual({ counter: 1 });
});

describe.each(providers)('hydration under %s', (name, Provider) => {
  afterEach(unmountAll);
  const Show = () => <b>{useSelector((state) => `${state.theme} ${state.counter}`)}</b>;
  const reducers = { counter, ...cells({ theme: 'light' }) };

  it.each([[{ pick: ['theme'] }], [{}]])(
    'has the data dispatched a tick after createStore, with %j',
    async (options) => {
      const { store } = open(memory(saved({ theme: 'dark', counter: 0 })), options, reducers);
      await settle();
      store.dispatch(add());
      await hydrate(
        '<b>light 1</b>',
        <Provider store={store}>
          <Show />
        </Provider>,
      );
      expect(text()).toBe('dark 1');
    },
  );

  // React 18 gives up on the boundary if ConcurrentProvider's context changes urgently.
  const canMatch = name !== 'ConcurrentProvider' || !version.startsWith('18');
  (canMatch ? it : it.skip)(
    'matches in a late boundary, after an async read and a dispatch on mount',
    async () => {
      const storage = slow(saved({ theme: 'dark' }));
      const { store } = open(storage, {}, reducers);
      const gate = createGate();
      function OnMount() {
        const dispatch = useDispatch();
        useEffect(() => void dispatch(add()), [dispatch]);
      }
      await hydrate(
        '<!--$--><b>light 0</b><!--/$-->',
        <Provider store={store}>
          <OnMount />
          <Suspense>
            <gate.Wait />
            <Show />
          </Suspense>
        </Provider>,
      );
      const served = document.querySelector('b');
      await act(async () => void storage.finish());
      await gate.open();
      expect([text(), served.isConnected]).toEqual(['dark 1', true]);
    },
  );
});

describe.each(storages)('DevTools, with %s storage', (_, wrap) => {
  async function start() {
    const [instances, storage] = [
      installDevTools(),
      memory(saved({ counter: 42, token: 'secret' })),
    ];
    const store = createStore(
      { counter },
      { devTools: true, enhancers: [persist({ key: 'app', storage: wrap(storage) })] },
    );
    await settle();
    return { store, storage, history: instances[0].history };
  }

  it.each([
    ['Revert', ActionCreators.rollback(), 42],
    ['a jump to the start', ActionCreators.jumpToState(0), 0],
  ])('saves nothing of %s', async (_, action, shown) => {
    const { store, storage, history } = await start();
    history.dispatch(action);
    await settle(store.persist.flush());
    expect([store.getState().counter, stateIn(storage).counter]).toEqual([shown, 42]);
  });

  it('sends no state along with a restore', async () => {
    const { history } = await start();
    expect(inspect(history.getState().actionsById, { depth: null })).toMatch(
      /^(?!.*secret).*restore/s,
    );
  });
});

it('applies an action once, although DevTools replays it during a slow read', async () => {
  const [instances, storage] = [installDevTools(), slow(saved(5))];
  const { store } = open(storage, {}, counter);
  store.dispatch(add());
  store.replaceReducer(counter);
  instances[0].history.dispatch(ActionCreators.toggleAction(1));
  instances[0].history.dispatch(ActionCreators.toggleAction(1));
  storage.finish();
  await store.persist.ready;
  expect(store.getState()).toBe(6);
});

it('writes no default back that was made from a cookie before the logout', async () => {
  let cookie = 'secret';
  const storage = memory();
  const { store, save } = open(storage, {}, { counter, token: (state = cookie) => state });
  cookie = null;
  store.reset({ preloaded: false });
  await store.persist.purge();
  await save(add());
  expect(stateIn(storage)).toEqual({ counter: 1, token: null });
});

it("keeps a slice's saved value when another tab writes just after it is injected", async () => {
  const storage = memory(saved({ counter: 0, lazy: 7 }));
  const reducer = combineSlices({ counter });
  const [A, B] = [{ counter }, reducer].map((one) => open(storage, { sync: true }, one));
  reducer.inject({ reducerPath: 'lazy', reducer: counter });
  await settle(A.save(add()));
  B.store.dispatch(add());
  expect(B.store.getState()).toEqual({ counter: 2, lazy: 8 });
  await settle();
});
