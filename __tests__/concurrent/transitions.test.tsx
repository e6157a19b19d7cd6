import { configureStore, createAsyncThunk } from '@reduxjs/toolkit';
import { act, render } from '@testing-library/react';
import fc from 'fast-check';
import { connect, createStore, hookduxEnhancer, useSelector, useStore } from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import {
  memo,
  startTransition,
  Suspense,
  useDeferredValue,
  useLayoutEffect,
  useState,
  useTransition,
  version,
} from 'react';
import { legacy_createStore } from 'redux';
import { persistReducer, persistStore } from 'redux-persist';
import { thunk } from 'redux-thunk';
import {
  add,
  collectGarbage,
  counter,
  createGate,
  deferred,
  holding,
  modes,
  patch,
  send,
  text,
} from '../support';
import { seedOr } from '../support/seed';

const double = { type: 'double' };
const selectCount = (state) => state.counter;

/** Mounts one reader of each kind, and records the screen after every commit of any of them. */
function mount(store, { suspendsAt = () => false, wrapper } = {}) {
  const app = { screens: [], gate: createGate() };
  const record = () => {
    const screen = [...document.querySelectorAll('b')].map((node) => node.textContent).join(' ');
    if (screen !== app.screens.at(-1)) app.screens.push(screen);
  };
  function Count({ count }) {
    useLayoutEffect(record);
    return (
      <b>
        {count}
        {suspendsAt(count) && <app.gate.Wait />}
      </b>
    );
  }
  const Whole = memo(function Whole() {
    return <Count count={useStore().state.counter} />;
  });
  const Selected = memo(function Selected() {
    return <Count count={useSelector(selectCount)} />;
  });
  const Connected = connect((state) => ({ count: state.counter }))(Count);
  const readers = (
    <>
      <Whole />
      <Selected />
      <Connected />
    </>
  );

  function Page() {
    const [isPending, start] = useTransition();
    const [showsMore, setShowsMore] = useState(false);
    const showsDeferred = useDeferredValue(showsMore);
    useLayoutEffect(() => void Object.assign(app, { isPending, start, setShowsMore }), [isPending]);
    return (
      <Suspense fallback="fallback">
        {readers}
        {showsMore && readers}
        {showsDeferred && readers}
      </Suspense>
    );
  }
  const view = render(
    <ConcurrentProvider store={store}>
      <Page />
    </ConcurrentProvider>,
    { wrapper },
  );
  return Object.assign(app, { unmount: view.unmount });
}

const makeStore = (options) =>
  createStore({ counter }, { preloadedState: { counter: 1 }, ...options });
const transition = (app, store, ...actions) =>
  act(async () => app.start(() => actions.forEach((action) => store.dispatch(action))));

describe.each(modes)('%s', (_, wrapper) => {
  it('keeps the old UI, pending and with no fallback, while a transition suspends', async () => {
    const store = makeStore();
    const app = mount(store, { suspendsAt: (count) => count === 2, wrapper });
    await transition(app, store, add());
    expect([text(), app.isPending, store.getState().counter]).toEqual(['111', true, 2]);
    await app.gate.open();
    expect([text(), app.isPending]).toEqual(['222', false]);
  });

  it('shows 2, then 6, for an urgent doubling over two pending increments', async () => {
    const seen = [];
    const logger = (api) => (next) => (action) => (seen.push(api.getState().counter), next(action));
    const store = makeStore({ middlewares: [thunk, logger] });
    const app = mount(store, { suspendsAt: (count) => count > 2, wrapper });
    await transition(app, store, add(), (dispatch) => dispatch(add()));
    await act(async () => void store.dispatch(double));
    await app.gate.open();
    expect(app.screens).toEqual(['1 1 1', '2 2 2', '6 6 6']);
    expect(seen).toEqual([1, 2, 3]);
  });

  it('shows the old state in what mounts during a transition', async () => {
    const store = makeStore();
    const app = mount(store, { suspendsAt: (count) => count === 2, wrapper });
    await transition(app, store, add());
    await act(async () => app.setShowsMore(true));
    expect(text()).toMatch(/^1{6,}$/);
    await app.gate.open();
    expect(text()).toBe('222222222');
  });
});

it('replays a transaction as a whole, less what was rolled back', async () => {
  const store = makeStore();
  const app = mount(store, { suspendsAt: (count) => count > 10 });
  await transition(app, store, add(10));
  await act(async () =>
    store.transaction(() => {
      store.dispatch(double);
      expect(() => store.transaction(() => store.dispatch(add(3)).fail())).toThrow();
      store.dispatch(double);
    }),
  );
  await app.gate.open();
  expect(app.screens).toEqual(['1 1 1', '4 4 4', '44 44 44']);
});

it('shows an urgent action at once though it changes nothing in the store', async () => {
  const store = createStore(holding({ counter: 1, page: 1 }));
  store.replaceReducer((state, action) =>
    action.state?.counter === state.counter ? state : { ...state, ...action.state },
  );
  const { Wait } = createGate();
  const Page = () => (useSelector((state) => state.page) === 2 ? <Wait /> : null);
  const Count = () => useSelector(selectCount);
  render(
    <ConcurrentProvider store={store}>
      <Count />
      <Suspense>
        <Page />
      </Suspense>
    </ConcurrentProvider>,
  );
  await act(async () => startTransition(() => void store.dispatch(patch({ counter: 5, page: 2 }))));
  send(store, patch({ counter: 5 }));
  expect(text()).toBe('5');
});

it.each([
  [
    "Redux's own store",
    () =>
      legacy_createStore((state = { counter: 1 }, action) => ({
        counter: counter(state.counter, action),
      })),
  ],
  [
    'a reducer that throws on the older state',
    () =>
      createStore({
        counter: (state = 1, action) =>
          state === 1 && action === double ? state.fail() : counter(state, action),
      }),
  ],
])('shows the latest state on an urgent action, with %s', async (_, make) => {
  const store = make();
  const app = mount(store, { suspendsAt: (count) => count === 3 });
  await transition(app, store, add(2));
  expect(text()).toBe('111');
  await act(async () => void store.dispatch(double));
  expect(app.screens).toEqual(['1 1 1', '6 6 6']);
});

it("leaves redux-persist's storage equal to the store when a dispatch overtakes a transition", async () => {
  let stored;
  const storage = { getItem: async () => null, setItem: async (_, text) => void (stored = text) };
  const config = { key: 'app', storage, timeout: 0 };
  const store = createStore(persistReducer(config, holding({ counter: 1, b: 0 })));
  let persistor;
  await new Promise((resolve) => (persistor = persistStore(store, null, resolve)));
  const app = mount(store, { suspendsAt: (count) => count === 2 });
  await transition(app, store, patch({ counter: 2 }));
  await act(async () => void store.dispatch(patch({ b: 1 })));
  await act(persistor.flush);
  expect(JSON.parse(stored)).toMatchObject({ counter: '2', b: '1' });
});

(version.startsWith('18') ? it.skip : it).each([
  ['at once', ['0', '-1', '0']],
  ['after an await', ['0', '1', '0']],
])(
  "shows the count of a form action's requests, for a thunk dispatched %s",
  async (when, shown) => {
    const [request, afterwards] = [deferred(), deferred()];
    const save = createAsyncThunk('save', () => request.promise);
    const steps = { [save.pending.type]: 1, [save.fulfilled.type]: -1 };
    const store = configureStore({
      reducer: (busy = 0, { type }) => busy + (steps[type] ?? 0),
      enhancers: (defaults) => defaults().concat(hookduxEnhancer()),
    });
    const screens = [];
    function Form() {
      const busy = useSelector((state) => String(state));
      useLayoutEffect(() => void screens.push(busy), [busy]);
      async function action() {
        if (when === 'after an await') await Promise.resolve();
        await store.dispatch(save());
        await afterwards.promise;
      }
      return <form action={action} />;
    }
    render(
      <ConcurrentProvider store={store}>
        <Form />
      </ConcurrentProvider>,
    );
    await act(async () => document.querySelector('form').requestSubmit());
    for (const { resolve } of [request, afterwards]) await act(async () => resolve());
    expect(screens).toEqual(shown);
  },
);

it('runs the reducer once per action when nothing is pending', () => {
  const reducer = jest.fn(counter);
  const store = createStore({ counter: reducer });
  mount(store);
  reducer.mockClear();
  send(store, add(), double);
  expect([text(), reducer.mock.calls.length]).toEqual(['222', 2]);
});

it('renders no connected component whose props are unchanged, mid-transition too', async () => {
  const store = createStore(holding({ a: 0, b: 0 }));
  const { Wait, open } = createGate();
  const rendered = [];
  const [A, B] = ['a', 'b'].map((key) =>
    connect((state) => ({ value: state[key] }))(({ value }) => void rendered.push(key + value)),
  );
  const Page = () => (useSelector((state) => state.a) ? <Wait /> : null);
  render(
    <ConcurrentProvider store={store}>
      <A />
      <B />
      <Suspense>
        <Page />
      </Suspense>
    </ConcurrentProvider>,
  );
  await act(async () => startTransition(() => void store.dispatch(patch({ a: 1 }))));
  await act(async () => void store.dispatch(patch({ b: 1 })));
  await open();
  expect(rendered.filter((entry) => entry !== 'a1')).toEqual(['a0', 'b0', 'b1']);
});

it.each([
  ['its own store', makeStore],
  [
    "Redux's store",
    () =>
      legacy_createStore((state = { counter: 1 }, action) => ({
        counter: counter(state.counter, action),
      })),
  ],
])('never commits two states of %s, in random interleavings', async (_, make) => {
  const move = fc.record({
    kind: fc.constantFrom('add', 'double', 'show', 'hide'),
    priority: fc.constantFrom('urgent', 'transition', 'timer'),
  });
  const batches = fc.array(fc.array(move, { minLength: 1, maxLength: 3 }), {
    minLength: 3,
    maxLength: 8,
  });
  await fc.assert(
    fc.asyncProperty(batches, async (batches) => {
      const store = make();
      const transitional = new Set();
      const app = mount(store, { suspendsAt: (count) => transitional.has(count) });
      function perform({ kind, priority }) {
        if (kind === 'show' || kind === 'hide') return app.setShowsMore(kind === 'show');
        store.dispatch({ type: kind, by: 1000 });
        // Suspending keeps the transition pending while later moves arrive.
        if (priority === 'transition' || transitional.size > 0)
          transitional.add(store.getState().counter);
      }
      for (const moves of batches) {
        await act(async () => {
          for (const move of moves) {
            if (move.priority === 'transition') startTransition(() => perform(move));
            else if (move.priority === 'urgent') perform(move);
            else await new Promise((resolve) => setTimeout(() => resolve(perform(move))));
          }
        });
      }
      await app.gate.open();
      app.unmount();
      expect(app.screens.filter((screen) => new Set(screen.split(' ')).size > 1)).toEqual([]);
      expect(app.screens.at(-1).split(' ')[0]).toBe(String(store.getState().counter));
    }),
    { seed: seedOr(5), numRuns: 100 },
  );
});

it.each([
  ['with nothing pending', []],
  ['while its transition is pending', [add()]],
])('settles when an effect sets a state to the value that it has, %s', async (_, actions) => {
  const [store, { Wait }] = [makeStore(), createGate()];
  function Measured() {
    const count = useSelector(selectCount);
    const [height, setHeight] = useState(0);
    // eslint-disable-next-line react-hooks/exhaustive-deps -- React ends this by bailing out.
    useLayoutEffect(() => setHeight(40));
    return count > 1 ? <Wait /> : height;
  }
  const ui = () => (
    <ConcurrentProvider store={store}>
      <Measured />
    </ConcurrentProvider>
  );
  const { rerender } = render(ui());
  await act(async () => startTransition(() => actions.forEach(store.dispatch)));
  await act(async () => rerender(ui()));
  expect(text()).toBe('40');
});

it('follows the old store while a transition to another is suspended', async () => {
  const [first, second] = [makeStore(), makeStore({ preloadedState: { counter: 100 } })];
  const { Wait } = createGate();
  const Count = () => {
    const count = useSelector(selectCount);
    return count === 100 ? <Wait /> : count;
  };
  const ui = (store) => (
    <ConcurrentProvider store={store}>
      <Count />
    </ConcurrentProvider>
  );
  const { rerender } = render(ui(first));
  await act(async () => startTransition(() => rerender(ui(second))));
  for (const _ of [1, 2]) await act(async () => void first.dispatch(add()));
  expect(text()).toBe('3');
});

it('keeps no state alive for the rows that mounted with it', async () => {
  const store = createStore(holding({ count: 0 }));
  const Row = memo(function Row() {
    return useSelector((state) => state.count > 0);
  });
  const List = () =>
    Array.from({ length: useSelector((state) => state.count) }, (_, key) => <Row key={key} />);
  render(
    <ConcurrentProvider store={store}>
      <List />
    </ConcurrentProvider>,
  );
  const states = [];
  for (let count = 1; count <= 20; count++) {
    send(store, patch({ count }));
    states.push(new WeakRef(store.getState()));
  }
  await collectGarbage();
  // React holds on to the previous render or two.
  expect(states.slice(0, -4).filter((state) => state.deref())).toHaveLength(0);
});
