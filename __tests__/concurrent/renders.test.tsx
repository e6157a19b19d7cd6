import { freeze } from '@reduxjs/toolkit';
import { act, render } from '@testing-library/react';
import { connect, createStore, useSelector } from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import * as React from 'react';
import { bindings, createGate, holding, patch, send, text } from '../support';
import { letLearn, withoutAudits, tracked } from '../support/tracking';

const { memo, startTransition, Suspense } = React;

// React 18 cannot skip a hook's render.
describe.each(bindings.filter(([name]) => React.use || name === 'connect'))('%s', (_, bind) => {
  function mount(extra) {
    const store = createStore(holding({ a: 0, b: 0, text: 0, page: 0, ids: [] }));
    const gate = createGate();
    const rendered = [];
    const commits = [];
    function View({ name, value }) {
      React.useLayoutEffect(() => void commits.push(name));
      return (rendered.push(name), value);
    }
    const Cell = memo(bind((state, { name }) => state[name], View));
    const Page = () => (useSelector((state) => state.page) ? <gate.Wait /> : null);
    render(
      <ConcurrentProvider store={store}>
        {['a', 'b', 'text'].map((name) => (
          <Cell key={name} name={name} />
        ))}
        {extra?.(Cell)}
        <Suspense fallback="…">
          <Page />
        </Suspense>
      </ConcurrentProvider>,
    );
    /** Lists the cells that `run` renders. */
    const rendersOf = async (run) => ((rendered.length = 0), await run(), [...new Set(rendered)]);
    const during = (run) => rendersOf(() => act(async () => void run()));
    return {
      store,
      commits,
      during,
      urgent: (state) => during(() => store.dispatch(patch(state))),
      transition: (state) => during(() => startTransition(() => void store.dispatch(patch(state)))),
      open: () => rendersOf(gate.open),
    };
  }

  it('renders only what each urgent dispatch or transition changes', async () => {
    const { urgent, transition } = mount();
    const renders = [
      await urgent({ a: 1 }),
      await urgent({ b: 1 }),
      await transition({ a: 2 }),
      await transition({ b: 2 }),
      await urgent({}),
    ];
    expect([renders, text()]).toEqual([[['a'], ['b'], ['a'], ['b'], []], '220']);
  });

  it('leaves the rest alone while typing during a pending transition', async () => {
    const { urgent, transition, open } = mount();
    await transition({ a: 1, page: 1 });
    // React tries the transition again after each commit, and that has `a`.
    for (const text of [1, 2, 3]) expect(await urgent({ text })).not.toContain('b');
    expect(text()).toBe('003');
    expect(await open()).not.toContain('b');
    expect([await urgent({ b: 1 }), text()]).toEqual([['b'], '113']);
  });

  it('shows an urgent change that only the screen has yet to make', async () => {
    const { urgent, transition } = mount();
    await transition({ a: 1, page: 1 });
    await urgent({ a: 1 });
    expect(text()).toBe('100');
  });

  it('leaves alone what has rendered for another reason, while typing in a transition', async () => {
    let rerender;
    function Picker({ Cell }) {
      const [count, setCount] = React.useState(0);
      rerender = () => setCount(count + 1);
      return <Cell name="page" count={count} />;
    }
    const { store, during, urgent, commits } = mount((Cell) => <Picker Cell={Cell} />);
    await during(
      () => (rerender(), startTransition(() => void store.dispatch(patch({ page: 1 })))),
    );
    commits.length = 0;
    for (const text of [1, 2, 3]) await urgent({ text });
    expect([commits, text()]).toEqual([['text', 'text', 'text'], '0030']);
  });

  it.each([
    ['a transition', 'transition'],
    ['an urgent dispatch', 'urgent'],
  ])('renders what %s has mounted at most once more', async (_, lane) => {
    const List = ({ Cell }) =>
      useSelector((state) => state.ids).map((id) => <Cell key={id} name={id} />);
    const app = mount((Cell) => <List Cell={Cell} />);
    expect(await app[lane]({ ids: ['x'], x: 7 })).toEqual(['x']);
    await app.urgent({ a: 1 });
    const renders = [await app.urgent({ a: 2 }), await app.transition({ b: 1 })];
    expect([renders, text()]).toEqual([[['a'], ['b']], '2107']);
  });

  it.each(['urgent', 'transition'])(
    'renders two rows when the selected id changes below a connected list, in %s',
    async (lane) => {
      const View = jest.fn(({ value }) => Number(value));
      const Row = memo(bind((state, { id }) => state.selected === id, View));
      const List = connect(({ selected }) => ({ selected }))(() =>
        [0, 1, 2, 3, 4].map((id) => <Row key={id} id={id} />),
      );
      const app = mount(() => <List />);
      await app[lane]({ selected: 1 });
      View.mockClear();
      await app[lane]({ selected: 3 });
      expect([View.mock.calls.map(([{ id }]) => id), text()]).toEqual([[1, 3], '00000010']);
    },
  );

  it('renders nothing unaffected below a connected parent that changes', async () => {
    const Parent = connect(({ a }) => ({ a }))(({ children }) => children);
    const { urgent, transition } = mount((Cell) => (
      <Parent>
        <Cell name="page" />
      </Parent>
    ));
    expect([await urgent({ a: 1 }), await transition({ a: 2 })]).toEqual([['a'], ['a']]);
  });

  it('renders only the changed row below a connected list that changes with it', () => {
    withoutAudits();
    const rows = freeze(
      Array.from({ length: 50 }, () => ({ n: 0 })),
      true,
    );
    const store = createStore(holding({ rows }));
    const View = jest.fn(({ value }) => value);
    const Row = memo(bind((state, { id }) => state.rows[id].n, View));
    const List = connect((state) => ({ rows: state.rows }))(({ rows }) =>
      rows.map((_, id) => <Row key={id} id={id} />),
    );
    render(
      <ConcurrentProvider store={store}>
        <List />
      </ConcurrentProvider>,
    );
    View.mockClear();
    for (const id of [3, 7])
      send(store, patch({ rows: freeze(store.getState().rows.with(id, { n: 1 }), true) }));
    expect(View.mock.calls.map(([{ id }]) => id)).toEqual([3, 7]);
  });

  it('runs no unaffected selector in a transition', async () => {
    withoutAudits();
    const select = jest.fn((state) => state.b);
    const Bystander = bind(select);
    const Tracked = tracked(ConcurrentProvider);
    const store = createStore(holding({ a: 0, b: 0 }));
    render(
      <Tracked store={store}>
        <Bystander />
      </Tracked>,
    );
    letLearn(store);
    select.mockClear();
    await act(async () => startTransition(() => void store.dispatch(patch({ a: 1 }))));
    expect(select).not.toHaveBeenCalled();
  });
});

it('replays an urgent action once, however long the transition waits', async () => {
  const reducer = jest.fn((state = { page: 0, keys: [] }, { type, key }) =>
    type === 'leave'
      ? { ...state, page: 1 }
      : key
        ? { ...state, keys: [...state.keys, key] }
        : state,
  );
  const store = createStore(reducer);
  const { Wait } = createGate();
  const Page = () => (useSelector((state) => state.page) ? <Wait /> : null);
  const Keys = () => useSelector((state) => state.keys).join('');
  render(
    <ConcurrentProvider store={store}>
      <Keys />
      <Page />
    </ConcurrentProvider>,
  );
  await act(async () => startTransition(() => void store.dispatch({ type: 'leave' })));
  reducer.mockClear();
  for (const key of 'abc') await act(async () => void store.dispatch({ type: 'press', key }));
  // Once for the store, and once for the screen.
  expect([text(), reducer.mock.calls.map(([, { key }]) => key).join('')]).toEqual([
    'abc',
    'aabbcc',
  ]);
});

it('shows a slice that a component adds as it first renders', () => {
  const store = createStore({});
  function Cart() {
    store.addReducer('cart', cart, { replace: true });
    return useSelector((state) => state.cart.n);
  }
  const cart = holding({ n: 3 });
  render(
    <ConcurrentProvider store={store}>
      <Cart />
    </ConcurrentProvider>,
  );
  expect(text()).toBe('3');
});

// On React 18 every dispatch renders every hook, so such an effect never ends.
(React.use ? it : it.skip)('settles when a hook below a changing connect always dispatches', () => {
  const store = createStore(holding({ renders: 0, a: 0 }));
  const Child = memo(function Child() {
    React.useEffect(() => void store.dispatch(patch({ renders: store.getState().renders + 1 })));
    return useSelector((state) => Number(state.renders >= 0) + state.a);
  });
  const Parent = connect(({ renders }) => ({ renders }))(() => <Child />);
  render(
    <ConcurrentProvider store={store}>
      <Parent />
    </ConcurrentProvider>,
  );
  send(store, patch({ a: 1 }));
  expect([text(), store.getState().renders]).toEqual(['2', 2]);
});
