// What would fail obscurely, or in silence, is named with its fix.
import { act, render, renderHook } from '@testing-library/react';
import Provider, {
  applyMiddleware,
  connect,
  createStore,
  hookduxEnhancer,
  useActionEffect,
  useStore,
} from 'hookdux';
import { persist } from 'hookdux/persist';
import { useStore as useReduxStore } from 'hookdux/react-redux';
import { Suspense } from 'react';
import { add, captureConsole, counter, send, text } from '../support';

const under = (store) => ({
  wrapper: ({ children }) => <Provider store={store}>{children}</Provider>,
});

it('names useStore().getState()', () => {
  const { result } = renderHook(useStore, under(createStore(counter)));
  expect(() => result.current.getState()).toThrow(/useStore: .*no getState.*useStoreApi/);
  expect(Object.keys(result.current)).toEqual(['state', 'dispatch']);
});

it("lets useStore's result be a connected component's own store prop", () => {
  const Sum = connect((state) => ({ state }))(({ state, store }) => state + store.state);
  const App = () => <Sum store={useStore()} />;
  render(<App />, under(createStore(counter, { preloadedState: 2 })));
  expect(text()).toBe('4');
});

it.each([
  ['persist', persist({ key: 'a' })],
  ['hookduxEnhancer', hookduxEnhancer()],
  ['applyMiddleware', applyMiddleware()],
])('names %s among the middleware', (name, enhancer) => {
  expect(() => createStore(counter, { middlewares: [enhancer] })).toThrow(
    `${name}: is an enhancer, but was used as middleware. List it under enhancers.`,
  );
});

it('refuses a plain action creator as a match, and runs no effect', () => {
  const [store, effect] = [createStore(counter), jest.fn()];
  renderHook(() => useActionEffect(add, effect), under(store));
  expect(() => store.dispatch({ type: 'other' })).toThrow(/action creator.*useActionEffect\('add'/);
  expect(effect).not.toHaveBeenCalled();
});

it('takes a predicate that returns its action, a part of it, or a function', () => {
  const [store, effect] = [createStore(counter), jest.fn()];
  renderHook(() => {
    useActionEffect((action) => action.type === 'other' && action, effect);
    useActionEffect((action) => action.payload, effect);
    useActionEffect(({ type }) => ({ other: add })[type], effect);
  }, under(store));
  send(store, { type: 'other' }, { type: 'other', payload: { type: 'error' } });
  expect(effect).toHaveBeenCalledTimes(5);
});

describe('a child of a factory Provider that waits for its store', () => {
  async function countWarnings(place) {
    const warnings = captureConsole('warn');
    const loading = [];
    function makeStore() {
      const store = createStore(counter);
      store.loaded = new Promise((resolve) => loading.push(() => resolve(store.dispatch(add()))));
      return store;
    }
    function Child() {
      const store = useReduxStore();
      if (store.getState() === 0) throw store.loaded;
      return 'loaded';
    }
    render(place((child) => <Provider store={makeStore}>{child}</Provider>, <Child />));
    for (let n = 0; n < 40; n++) await act(async () => loading.splice(0).forEach((load) => load()));
    return [text(), warnings];
  }

  it('is named once if the boundary is outside the Provider', async () => {
    expect(
      await countWarnings((provide, child) => <Suspense fallback="…">{provide(child)}</Suspense>),
    ).toEqual([
      '…',
      [expect.stringMatching(/Provider: makeStore .*<Suspense> boundary inside the Provider/)],
    ]);
  });

  it('loads if the boundary is inside', async () => {
    expect(await countWarnings((provide, child) => provide(<Suspense>{child}</Suspense>))).toEqual([
      'loaded',
      [],
    ]);
  });
});
