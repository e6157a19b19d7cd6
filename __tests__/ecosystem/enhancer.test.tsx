// Runs twice: with Toolkit on the real Redux, and on hookdux's.
import { createServer } from 'node:http';
import {
  autoBatchEnhancer,
  configureStore,
  createSlice,
  prepareAutoBatched,
} from '@reduxjs/toolkit';
import {
  buildCreateApi,
  coreModule,
  fetchBaseQuery,
  reactHooksModule,
} from '@reduxjs/toolkit/query/react';
import { act, render, screen } from '@testing-library/react';
import { createStore, hookduxEnhancer, useActionEffect, useSelector } from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import { persist } from 'hookdux/persist';
import { useDispatch, useStore } from 'hookdux/react-redux';
import { startTransition, Suspense } from 'react';

const text = () => document.body.textContent;
const { reducer, actions } = createSlice({
  name: 'count',
  initialState: { n: 1 },
  reducers: {
    added: { prepare: prepareAutoBatched(), reducer: (state) => void state.n++ },
    doubled: (state) => void (state.n *= 2),
  },
});

function createGate() {
  let isOpen = false;
  let resolve;
  const promise = new Promise((resolvePromise) => (resolve = resolvePromise));
  return {
    wait() {
      if (!isOpen) throw promise;
    },
    open: () => act(async () => resolve((isOpen = true))),
  };
}
const mount = (store, children) =>
  render(
    <ConcurrentProvider store={store}>
      <Suspense fallback="fallback">{children}</Suspense>
    </ConcurrentProvider>,
  );
const inTransition = (run) => act(async () => startTransition(() => void run()));

afterEach(() => localStorage.clear());

describe.each([
  ['last', (defaults) => defaults().concat(hookduxEnhancer())],
  ['first', (defaults) => defaults().prepend(hookduxEnhancer())],
  ['before persist', (defaults) => defaults().concat(hookduxEnhancer(), persist({ key: 'app' }))],
  ['after persist', (defaults) => defaults().concat(persist({ key: 'app' }), hookduxEnhancer())],
])('listed %s', (place, enhancers) => {
  const makeStore = () => configureStore({ reducer: { count: reducer }, enhancers });

  // Listed first, it hears of an auto-batched action only when Toolkit announces it.
  (place === 'first' ? it.skip : it)(
    'shows 2, then 6, for a doubling over two auto-batched increments',
    async () => {
      const [store, gate] = [makeStore(), createGate()];
      function Count() {
        const n = useSelector((state) => state.count.n);
        if (n > 2) gate.wait();
        return n;
      }
      mount(store, <Count />);
      await inTransition(() => [actions.added(), actions.added()].forEach(store.dispatch));
      await act(() => new Promise((resolve) => setTimeout(resolve, 50)));
      const screens = [text()];
      await act(async () => void store.dispatch(actions.doubled()));
      screens.push(text());
      await gate.open();
      expect([...screens, text()]).toEqual(['1', '2', '6']);
    },
  );

  it("gives a store transaction, reset, onload and useActionEffect, and Toolkit's checks stay quiet", async () => {
    const store = makeStore();
    const [heard, listener] = [[], jest.fn()];
    const Count = () => {
      useActionEffect(actions.doubled, (_, state) => heard.push(state.count.n));
      return useSelector((state) => state.count.n);
    };
    store.onload = ({ dispatch }) => dispatch(actions.doubled());
    mount(store, <Count />);
    mount(store, <Count />).unmount();
    store.subscribe(listener);

    const double = () => store.dispatch((dispatch) => dispatch(actions.doubled()));
    act(() => store.transaction(() => void (double(), double())));
    expect([text(), listener.mock.calls.length]).toEqual(['8', 1]);
    act(() => expect(() => store.transaction(() => double().fail())).toThrow(TypeError));
    expect(text()).toBe('8');
    act(() => store.reset());
    act(() => void double());
    expect([text(), heard]).toEqual(['2', [2, 4, 8, 2]]);
    await store.persist?.flush();
    expect(makeStore().getState().count.n).toBe(store.persist ? 2 : 1);
  });
});

it('changes nothing on a store that has the members already', () => {
  const store = createStore(
    { count: reducer },
    { enhancers: [autoBatchEnhancer(), hookduxEnhancer()] },
  );
  const effect = jest.fn();
  const Listener = () => void useActionEffect(actions.doubled, effect);
  mount(store, <Listener />);
  act(() =>
    expect(() => store.transaction(() => store.dispatch(actions.doubled()).fail())).toThrow(),
  );
  expect([store.getState().count.n, effect.mock.calls]).toEqual([1, []]);
});

it('is named by useActionEffect where it is missing', () => {
  console.error.mockImplementation(() => {});
  const Listener = () => void useActionEffect('a', Boolean);
  expect(() => mount(configureStore({ reducer }), <Listener />)).toThrow(/hookduxEnhancer\(\)/);
});

it.each([
  ['keeps the old screen with', [hookduxEnhancer()], 'first'],
  ['falls back without', [], 'fallback'],
])("RTK Query's update in a transition %s the enhancer", async (_, more, meanwhile) => {
  const server = createServer((_, response) => response.end('"first"'));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const hooks = reactHooksModule({ hooks: { useDispatch, useSelector, useStore } });
  const api = buildCreateApi(
    coreModule(),
    hooks,
  )({
    baseQuery: fetchBaseQuery({ baseUrl: `http://127.0.0.1:${server.address().port}` }),
    endpoints: (build) => ({ title: build.query({ query: () => '/' }) }),
  });
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) => defaults().concat(api.middleware),
    enhancers: (defaults) => defaults().concat(more),
  });
  const gate = createGate();
  function Title() {
    const { data } = api.useTitleQuery();
    if (data === 'second') gate.wait();
    return <b>{data}</b>;
  }
  try {
    mount(store, <Title />);
    await screen.findByText('first', {}, { timeout: 20_000 });
    await inTransition(() =>
      store.dispatch(api.util.updateQueryData('title', undefined, () => 'second')),
    );
    await act(() => new Promise((resolve) => setTimeout(resolve, 150)));
    expect(text()).toMatch(new RegExp(`${meanwhile}$`));
    await gate.open();
    expect(text()).toBe('second');
  } finally {
    server.close();
    server.closeAllConnections();
  }
});
