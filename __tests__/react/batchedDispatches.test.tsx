// Several dispatches that share one render.
import { act, render, waitFor } from '@testing-library/react';
import Provider, { connect, createStore, useDispatch, useSelector } from 'hookdux';
import { Suspense, useEffect, useLayoutEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { bindings, captureConsole, createGate, holding, patch, send, set, text } from '../support';
import { quiet, tracked } from '../support/tracking';

const Tracked = tracked(Provider);

function mount(ui, props) {
  const store = createStore(holding({ a: 0, b: 0 }));
  render(
    <Tracked store={store} tracking={false} {...quiet} {...props}>
      {ui}
    </Tracked>,
  );
  return (...changes) => send(store, ...changes.map(patch));
}

const selectA = (state) => state.a;

it.each([
  ['a constant', () => useSelector(selectA)],
  ['an inline', () => useSelector((state) => state.a)],
])('goes on following %s selector whose value changed and changed back', (_, Reader) => {
  const burst = mount(<Reader />);
  const shown = [[1, 0], [1], [2, 1], [3], [0, 3], [0]].map((values) => {
    burst(...values.map((a) => ({ a })));
    return text();
  });
  expect(shown).toEqual(['0', '1', '1', '3', '3', '0']);
});

it('shows an equality function every value', () => {
  const keepLastNumber = (previous, next) => next === null || previous === next;
  const Reader = () => useSelector(selectA, keepLastNumber);
  mount(<Reader />)({ a: 1 }, { a: 2 }, { a: null });
  expect(text()).toBe('2');
});

it('updates the child of a connected component that threw and recovered', () => {
  const errors = captureConsole();
  const Child = () => useSelector((state) => state.b);
  const Parent = connect(({ a }) => ({ a: a.toString() }))(Child);
  mount(<Parent />)({ a: null, b: 1 }, { a: 0, b: 2 });
  expect([text(), errors]).toEqual(['2', [expect.stringMatching(/recovered/)]]);
});

it('follows the store after the render that it asked for has suspended', async () => {
  const { Wait } = createGate();
  const First = () => (useSelector(selectA) === 2 ? <Wait /> : 'first ');
  const Second = () => useSelector((state) => state.b);
  const burst = mount(
    <Suspense fallback="waiting">
      <First />
      <Second />
    </Suspense>,
  );
  burst({ a: 1, b: 1 }, { a: 2, b: 2 });
  expect(text()).toBe('waiting');
  burst({ b: 3 });
  burst({ a: 3 });
  expect(text()).toBe('first 3');
  burst({ b: 4 });
  expect(text()).toBe('first 4');
});

describe.each(bindings)('with %s below a component that has suspended', (_, bind) => {
  it.each([
    [true, 1],
    [true, 2],
    [false, 1],
    [false, 2],
  ])('leaves the fallback, with tracking %p and a last value of %i', (tracking, b) => {
    const { Wait } = createGate();
    const Child = bind((state) => state.b);
    const Page = () => (useSelector(selectA) === 1 ? <Wait /> : <Child />);
    const burst = mount(
      <Suspense fallback="waiting">
        <Page />
      </Suspense>,
      { tracking },
    );
    burst({ a: 1, b: 1 });
    expect(text()).toContain('waiting');
    burst({ a: 0, b });
    expect(text()).toBe(String(b));
  });
});

it('follows the store after React has refused a render that was nested too deeply', () => {
  const refusals = [];
  captureConsole();
  function Loop() {
    const [a, dispatch] = [useSelector(selectA), useDispatch()];
    useEffect(() => {
      try {
        if (a > 0 && a < 100) dispatch(patch({ a: a + 1 }));
      } catch (error) {
        refusals.push(error.message);
      }
    });
    return a;
  }
  const burst = mount(<Loop />);
  burst({ a: 1 });
  burst({ a: 1000 });
  expect([text(), refusals]).toEqual(['1000', [expect.stringMatching(/Maximum update depth/)]]);
});

it("shows a layout effect's dispatches, which the last render's selector cannot see", async () => {
  captureConsole();
  const store = createStore(holding(['idle', 'ready']));
  const container = document.createElement('div');
  const root = createRoot(container);
  function Status({ id }) {
    useLayoutEffect(() => {
      if (id === 0) return;
      for (const status of ['idle', 'loading']) store.dispatch(set(['idle', status]));
    }, [id]);
    return useSelector((state) => state[id]);
  }
  const ui = (id) => (
    <Provider store={store}>
      <Status id={id} />
    </Provider>
  );
  act(() => root.render(ui(0)));
  root.render(ui(1));
  await waitFor(() => expect(container.textContent).toBe('loading'));
  act(() => root.unmount());
});

it('leaves a fallback that was shown before any hook had rendered', async () => {
  const { Wait } = createGate();
  const store = createStore(holding({ a: 0 }));
  function Page() {
    if (store.getState().a === 1) Wait();
    return useSelector(selectA);
  }
  render(
    <Provider store={store}>
      <Suspense fallback="waiting">
        <Page />
      </Suspense>
    </Provider>,
  );
  await act(async () => store.dispatch(patch({ a: 1 })));
  expect(text()).toBe('waiting');
  await act(async () => store.dispatch(patch({ a: 2 })));
  expect(text()).toBe('2');
});

it('leaves such a fallback when the fallback itself dispatches', async () => {
  captureConsole();
  const { Wait } = createGate();
  const store = createStore(holding({ a: 0 }));
  function Page() {
    if (store.getState().a === 1) Wait();
    return useSelector(selectA);
  }
  function Fallback() {
    useEffect(() => void store.dispatch(patch({ a: 2 })), []);
    return 'waiting';
  }
  render(
    <Provider store={store}>
      <Suspense fallback={<Fallback />}>
        <Page />
      </Suspense>
    </Provider>,
  );
  // Outside `act`, React renders in a microtask, as it does in an app.
  store.dispatch(patch({ a: 1 }));
  await waitFor(() => expect(text()).toBe('2'));
});
