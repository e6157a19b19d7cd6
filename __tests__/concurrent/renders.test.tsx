import { freeze } from '@reduxjs/toolkit';
import { act, render } from '@testing-library/react';
import { connect, createStore, useSelector } from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import * as React from 'react';
import { bindings, createGate, holding, patch, send, text } from '../support';
import { letLearn, withoutAudits } from '../selection/bindings';

const { memo, startTransition, Suspense } = React;

// React 18 cannot skip a hook's render.
describe.each(bindings.filter(([name]) => React.use || name === 'connect'))('%s', (_, bind) => {
  function mount(extra) {
    const store = createStore(holding({ a: 0, b: 0, text: 0, page: 0, ids: [] }));
    const gate = createGate();
    const rendered = [];
    const View = ({ name, value }) => (rendered.push(name), value);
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

  it('renders no bystander for an urgent change that only the screen has yet to show', async () => {
    const { urgent, transition } = mount();
    await transition({ a: 1, page: 1 });
    expect([await urgent({ a: 1 }), text()]).toEqual([['a'], '100']);
  });

  it('renders no bystander when that change is made in the same event as the transition', async () => {
    const { store, during } = mount();
    const renders = await during(() => {
      startTransition(() => void store.dispatch(patch({ a: 1, page: 1 })));
      store.dispatch(patch({ text: 1 }));
      store.dispatch(patch({ a: 1 }));
    });
    expect([renders, text()]).toEqual([['a', 'text'], '101']);
  });

  it.each([
    ['got new props', 'b'],
    ['mounted', undefined],
  ])('leaves alone in later transitions what %s in one', async (_, firstName) => {
    let setName;
    function Picker({ Cell }) {
      const [name, set] = React.useState(firstName);
      setName = set;
      return name && <Cell name={name} />;
    }
    const { store, during, transition } = mount((Cell) => <Picker Cell={Cell} />);
    await during(() => startTransition(() => (setName('x'), void store.dispatch(patch({ x: 7 })))));
    for (let a = 1; a < 20; a++) expect(await transition({ a })).toEqual(['a']);
    expect(text()).toBe('19007');
  });

  it('stays right, rendering at most one bystander, through many such transitions', async () => {
    const setters = [];
    function Picker({ Cell, id }) {
      const [name, set] = React.useState('b');
      setters[id] = set;
      return <Cell name={name} />;
    }
    const ids = [...Array(12).keys()];
    const { store, during } = mount((Cell) =>
      ids.map((id) => <Picker key={id} {...{ Cell, id }} />),
    );
    for (const id of ids) {
      const move = () => (setters[id](`x${id}`), void store.dispatch(patch({ [`x${id}`]: id })));
      const renders = await during(() => startTransition(move));
      expect(renders.length).toBeLessThanOrEqual(id < 8 ? 1 : 2);
    }
    expect(text()).toBe(`000${ids.join('')}`);
  });

  it('does not render again what an urgent dispatch has mounted', async () => {
    const List = ({ Cell }) =>
      useSelector((state) => state.ids).map((id) => <Cell key={id} name={id} />);
    const { urgent, transition } = mount((Cell) => <List Cell={Cell} />);
    const renders = [
      await urgent({ ids: ['x'], x: 1 }),
      await urgent({ a: 1 }),
      await transition({ b: 1 }),
    ];
    expect(renders).toEqual([['x'], ['a'], ['b']]);
  });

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
    const store = createStore(holding({ a: 0, b: 0 }));
    render(
      <ConcurrentProvider store={store}>
        <Bystander />
      </ConcurrentProvider>,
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
