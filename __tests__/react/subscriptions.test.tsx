import { act, fireEvent, render, screen } from '@testing-library/react';
import { connect, createStore, useDispatch, useSelector, useStore } from 'hookdux';
import * as React from 'react';
import { createSelector } from 'reselect';
import {
  add,
  bindings,
  Boundary,
  captureConsole,
  collectGarbage,
  counter,
  createGate,
  holding,
  modes,
  patch,
  providers,
  send,
  set,
  text,
  Value,
} from '../support';

const { Component, Suspense, useEffect, useLayoutEffect } = React;

function countingSubscriptions(store) {
  const counted = { ...store, count: 0 };
  counted.subscribe = (listener) => {
    const unsubscribe = store.subscribe(listener);
    counted.count++;
    return () => void (counted.count--, unsubscribe());
  };
  return counted;
}

describe.each(providers)('under %s', (_, Provider) => {
  const mount = (state, ui, options) => {
    const store = createStore(holding(state));
    const within = (children) => <Provider store={store}>{children}</Provider>;
    const view = render(within(ui), options);
    return { store, update: (next) => view.rerender(within(next)) };
  };

  describe.each(bindings)('%s', (binding, bind) => {
    const A = bind((state) => state.a);

    it.each(bindings)('survives the deletion of a row in a list made by %s', (_, bindList) => {
      const Row = bind((state, { id }) => state.rows[id].name);
      const List = bindList(
        (state) => state.ids,
        ({ value }) => value.map((id) => <Row key={id} id={id} />),
      );
      const { store } = mount(
        { ids: [1, 2], rows: { 1: { name: 'a' }, 2: { name: 'b' } } },
        <List />,
      );
      send(store, set({ ids: [2], rows: { 2: { name: 'c' } } }));
      expect(text()).toBe('c');
    });

    it.each([2, 60])('survives the deletion of a row below %i changing connects', (depth) => {
      const Row = connect((state, { id }) => ({ name: state.rows[id].name }))(({ name }) => (
        <>
          {name}
          <A />
        </>
      ));
      const List = bind(
        (state) => state.ids,
        ({ value }) => value.map((id) => <Row key={id} id={id} />),
      );
      const Level = connect((state) => ({ a: state.a }))(({ children }) => children);
      const nested = (levels) => (levels ? <Level>{nested(levels - 1)}</Level> : <List />);
      const rows = { 1: { name: 'x' }, 2: { name: 'y' } };
      const { store } = mount({ a: 0, ids: [1, 2], rows }, nested(depth));
      send(store, set({ a: 1, ids: [2], rows: { 2: { name: 'z' } } }));
      expect(text()).toBe('z1');
    });

    it('follows a branch taken between its render and its commit', () => {
      const Leaving = connect()(
        class extends Component {
          componentWillUnmount = () => this.props.dispatch(patch({ use: 'c' }));
          render = () => null;
        },
      );
      const Picky = bind((state, { isPicky }) => (isPicky ? state[state.use] : state.a));
      const ui = (isPicky) => (
        <>
          {!isPicky && <Leaving />}
          <Picky isPicky={isPicky} />
        </>
      );
      const { store, update } = mount({ use: 'b', a: 0, b: 0, c: 0 }, ui(false));
      update(ui(true));
      send(store, patch({ c: 1 }));
      expect(text()).toBe('1');
    });

    it('leaves a fallback when only a child of a waiting parent moves on', () => {
      const { Wait } = createGate();
      const Page = bind(
        (state, { a }) => a === 1 && state.isLoading,
        ({ value }) => (value ? <Wait /> : 'ready'),
      );
      const Parent = connect((state) => ({ a: state.a }))(Page);
      const { store } = mount(
        { a: 0, isLoading: false },
        <Suspense fallback="…">
          <Parent />
        </Suspense>,
      );
      send(store, patch({ a: 1, isLoading: true }));
      expect(text()).toContain('…');
      send(store, patch({ isLoading: false }));
      expect(text()).toBe('ready');
    });

    it.each([
      ['a dispatch', null],
      ['a mount effect', useEffect],
      ['a layout effect', useLayoutEffect],
    ])(
      'never selects from a new state with the old props of a connected parent, after %s',
      (_, useAnEffect) => {
        const pairs = [];
        function Dispatching() {
          const dispatch = useDispatch();
          useAnEffect(() => void dispatch(set({ a: 1 })), []);
        }
        const Child = bind((state, { a }) => (pairs.push([state.a, a]), a));
        const Middle = connect((state) => ({ b: state.b }))(({ a }) => <Child a={a} />);
        const Parent = connect((state) => ({ a: state.a }))(({ a }) => (
          <>
            {useAnEffect && <Dispatching />}
            <Middle a={a} />
          </>
        ));
        const { store } = mount({ a: 0 }, <Parent />);
        send(store, set({ a: 2 }));
        expect(text()).toBe('2');
        // React itself checks a component that has just mounted, as it does under React Redux. And a
        // transition commits parents with their children, so there a hook cannot wait for its props.
        const mayMeetOldProps =
          Provider.name === 'ConcurrentProvider' ? binding === 'useSelector' : !!useAnEffect;
        const mismatches = pairs.filter(([state, prop]) => state !== prop);
        if (!mayMeetOldProps) expect(mismatches).toEqual([]);
      },
    );

    (binding === 'connect' ? it : it.skip)(
      'keeps old props from a dispatch in a later layout effect',
      () => {
        const pairs = [];
        const Child = bind((state, { a }) => (pairs.push([state.a, a]), state.b));
        const Parent = connect((state) => ({ a: state.a }))(function View({ a, dispatch }) {
          useLayoutEffect(() => void (a && dispatch(patch({ b: a }))), [a, dispatch]);
          return <Child a={a} />;
        });
        const { store } = mount({ a: 0, b: 0 }, <Parent />);
        send(store, patch({ a: 1 }));
        expect([text(), pairs.filter(([state, prop]) => state !== prop)]).toEqual(['1', []]);
      },
    );

    it('updates below a connected parent whose change is undone before it renders', () => {
      const B = bind((state) => state.b);
      const child = <B />;
      const Parent = connect((state) => ({ a: state.a }))(() => child);
      const { store } = mount({ a: 0, b: 0 }, <Parent />);
      send(store, patch({ a: 1, b: 1 }), patch({ a: 0 }));
      expect(text()).toBe('1');
    });

    it('updates below a connected parent whose error is undone before it renders', () => {
      captureConsole();
      const B = bind((state) => state.b);
      const Parent = connect((state) => ({ a: state.user.a }))(() => <B />);
      const { store } = mount({ user: { a: 0 }, b: 0 }, <Parent />);
      send(store, patch({ user: null, b: 1 }), patch({ user: { a: 0 } }));
      expect(text()).toBe('1');
    });

    it('commits no old value with the new props on which its selector throws', () => {
      captureConsole();
      const committed = [];
      const Text = bind(
        (state, { id }) => state.rows[id].text,
        function View({ id, value }) {
          useLayoutEffect(() => void committed.push([id, value]));
          return value;
        },
      );
      const Page = connect(({ id }) => ({ id }))(({ id }) => (
        <Boundary>
          <Text id={id} />
        </Boundary>
      ));
      const { store } = mount({ id: 'a', rows: { a: { text: 'A' } } }, <Page />);
      send(store, patch({ id: 'b' }));
      expect([committed, text()]).toEqual([[['a', 'A']], expect.stringMatching(/^caught/)]);
    });

    it('sends a real error to the nearest boundary', () => {
      captureConsole();
      const Name = bind((state) => state.user.name);
      const { store } = mount(
        { a: 0, user: { name: 'x' } },
        <>
          <A />
          <Boundary>
            <Name />
          </Boundary>
        </>,
      );
      send(store, set({ a: 1, user: null }));
      expect(text()).toMatch(/^1caught: .*null/);
    });

    it('shows everyone what a child dispatches on mount', () => {
      const Early = connect()(
        class extends Component {
          componentDidMount = () => this.props.dispatch(set({ a: 1 }));
          render = () => null;
        },
      );
      const Parent = bind(
        (state) => state.a,
        ({ value }) => (
          <>
            {value}
            <A />
            <Early />
            <A />
          </>
        ),
      );
      mount({ a: 0 }, <Parent />);
      expect(text()).toBe('111');
    });

    it.each(modes)(
      'is subscribed exactly once %s, also after its parent is swapped',
      (_, wrapper) => {
        const store = countingSubscriptions(createStore(counter));
        const select = jest.fn(() => 'same');
        const Child = bind(select);
        const app = () => {
          const Reloaded = () => <Child />;
          return (
            <Provider store={store}>
              <Reloaded />
            </Provider>
          );
        };
        const { rerender, unmount } = render(app(), { wrapper });
        const { count } = store;
        rerender(app());
        expect(store.count).toBe(count);
        select.mockClear();
        send(store, add());
        expect(select).toHaveBeenCalledWith(1, {});
        // StrictMode renders twice, and ConcurrentProvider selects in render.
        expect(select.mock.calls.length).toBeLessThanOrEqual(
          Provider.name === 'ConcurrentProvider' ? 2 : 1,
        );
        unmount();
        expect(store.count).toBe(0);
      },
    );

    it.each(['inside', 'outside'])(
      'catches up after a boundary %s the Provider suspends',
      async (where) => {
        const store = createStore(holding({ a: 0 }));
        const { Wait, open } = createGate();
        const Parent = connect((state) => ({ a: state.a }))(({ children }) => children);
        const content = (
          <Parent>
            <A />
          </Parent>
        );
        const ui = (child) =>
          where === 'inside' ? (
            <Provider store={store}>
              <Suspense>
                {content}
                {child}
              </Suspense>
            </Provider>
          ) : (
            <Suspense>
              <Provider store={store}>
                {content}
                {child}
              </Provider>
            </Suspense>
          );
        render(ui(null)).rerender(ui(<Wait />));
        send(store, set({ a: 1 }));
        await open();
        expect(text()).toBe('1');
        send(store, set({ a: 2 }));
        expect(text()).toBe('2');
      },
    );

    it('leaves a fallback when the state moves on from what suspended', () => {
      const { Wait } = createGate();
      const Page = bind(
        (state) => state.a,
        ({ value }) => (value === 1 ? <Wait /> : <Value value={value} />),
      );
      const { store } = mount(
        { a: 0 },
        <Suspense fallback="…">
          <Page />
        </Suspense>,
      );
      send(store, set({ a: 1 }));
      expect(text()).toContain('…');
      send(store, set({ a: 2 }));
      expect(text()).toBe('2');
    });

    (React.Activity ? it : it.skip)('catches up when Activity reveals the Provider', () => {
      const store = createStore(holding({ a: 0 }));
      const app = (
        <Provider store={store}>
          <A />
        </Provider>
      );
      const ui = (mode) => <React.Activity mode={mode}>{app}</React.Activity>;
      const { rerender } = render(ui('visible'));
      rerender(ui('hidden'));
      send(store, set({ a: 1 }));
      rerender(ui('visible'));
      expect(text()).toBe('1');
      send(store, set({ a: 2 }));
      expect(text()).toBe('2');
    });

    it('keeps the caret in a nested, controlled input', () => {
      const Input = bind(
        (state) => state.text,
        function Field({ value }) {
          const dispatch = useDispatch();
          return (
            <input
              value={value}
              onChange={(event) => dispatch(set({ text: event.target.value }))}
            />
          );
        },
      );
      const input = <Input />;
      const Form = connect((state) => ({ length: state.text.length }))(() => input);
      mount({ text: 'ac' }, <Form />);
      const field = screen.getByRole('textbox');
      fireEvent.change(field, { target: { value: 'abc', selectionStart: 2, selectionEnd: 2 } });
      expect([field.value, field.selectionStart]).toEqual(['abc', 2]);
    });

    it('keeps no superseded state alive while its selection stays the same', async () => {
      const { store, update } = mount({ a: 0, big: {} }, null);
      send(store, patch({ big: {} }));
      update(<A />);
      const superseded = [new WeakRef(store.getState()), new WeakRef(store.getState().big)];
      for (let i = 0; i < 4; i++) send(store, patch({ big: {} }));
      await collectGarbage();
      expect(superseded.map((reference) => reference.deref())).toEqual([undefined, undefined]);
    });

    it('moves to a new store prop, dispatch included', () => {
      const [first, second] = [1, 2].map((a) => createStore(holding({ a })));
      const Button = connect()(({ dispatch }) => (
        <button onClick={() => dispatch(set({ a: 3 }))} />
      ));
      const children = (
        <>
          <A />
          <Button />
        </>
      );
      const { rerender } = render(<Provider store={first}>{children}</Provider>);
      rerender(<Provider store={second}>{children}</Provider>);
      send(first, set({ a: 9 }));
      expect(text()).toBe('2');
      fireEvent.click(screen.getByRole('button'));
      expect([text(), second.getState().a]).toEqual(['3', 3]);
    });

    it.each(modes)('shares a reselect selector %s', (_, wrapper) => {
      const selectDoubled = createSelector([(state) => state.list], (list) =>
        list.map((n) => n * 2),
      );
      const Doubled = bind((state) => selectDoubled(state));
      const { store } = mount(
        { list: [1], a: 0 },
        <>
          <Doubled />
          <Doubled />
        </>,
        { wrapper },
      );
      send(store, patch({ a: 1 }));
      send(store, patch({ list: [2] }));
      expect([text(), selectDoubled.recomputations()]).toEqual(['44', 2]);
    });
  });

  it('renders a connected component only when its mapped or own props change', () => {
    const View = jest.fn(() => null);
    const Bare = jest.fn(() => null);
    const [Mapped, Unmapped] = [connect((state) => ({ a: state.a }))(View), connect()(Bare)];
    const ui = (own) => (
      <>
        <Mapped own={own} />
        <Unmapped />
      </>
    );
    const { store, update } = mount({ a: 0, b: 0 }, ui(1));
    send(store, patch({ b: 1 }));
    update(ui(1));
    expect(View).toHaveBeenCalledTimes(1);
    send(store, patch({ a: 1 }));
    update(ui(2));
    expect(View.mock.calls.map(([{ a, own }]) => [a, own])).toEqual([
      [0, 1],
      [1, 1],
      [1, 2],
    ]);
    expect(Bare).toHaveBeenCalledTimes(1);
  });

  it('logs what mapStateToProps throws, if its component stays', () => {
    const errors = captureConsole();
    const Name = connect((state, { id }) => ({ value: state.users[id].name }))(Value);
    const Current = () => <Name id={useSelector((state) => state.id)} />;
    const { store } = mount({ id: 1, users: { 1: { name: 'a' } } }, <Current />);
    send(store, set({ id: 2, users: { 2: { name: 'b' } } }));
    expect(text()).toBe('b');
    expect(errors).toEqual([
      expect.stringMatching(/Connect\(Value\): mapStateToProps threw.*'name'/),
    ]);
  });

  it('renders from a store that is a class', () => {
    class Store {
      state = { a: 1 };
      getState() {
        return this.state;
      }
      subscribe() {}
      dispatch() {}
    }
    const A = () => useSelector((state) => state.a);
    const app = (
      <Provider store={new Store()}>
        <A />
      </Provider>
    );
    render(app);
    expect(text()).toBe('1');
  });

  it('unmounts from a stub store whose subscribe returns nothing', () => {
    const store = { getState: () => ({ a: 1 }), subscribe() {}, dispatch() {} };
    const readers = bindings.map(([name, bind]) =>
      React.createElement(
        bind((s) => s.a),
        { key: name },
      ),
    );
    const { unmount } = render(<Provider store={store}>{readers}</Provider>);
    expect(text()).toBe('11');
    expect(unmount).not.toThrow();
  });

  it('renders useStore on every change of state, and on nothing else', () => {
    const results = [];
    const Whole = () => void results.push(useStore());
    const { store } = mount({ a: 0 }, <Whole />);
    send(store, { type: 'nothing' });
    send(store, patch({ a: 1 }));
    expect(results.map(({ state }) => state)).toEqual([{ a: 0 }, { a: 1 }]);
    expect(results[1].state).toBe(store.getState());
    expect(results[1].dispatch).toBe(results[0].dispatch);
  });

  it('serves the hooks of a second copy of the package', () => {
    let second;
    jest.isolateModules(() => {
      jest.doMock('react', () => React);
      second = jest.requireActual('hookdux');
    });
    expect(second.useSelector).not.toBe(useSelector);
    const Other = second.connect((state) => ({ a: state.a }))(function Sum({ a }) {
      return a + second.useSelector((state) => state.a);
    });
    const { store } = mount({ a: 1 }, <Other />);
    send(store, set({ a: 2 }));
    expect(text()).toBe('4');
  });

  it('updates a chain of 200 connected components that all change at once', () => {
    const Link = connect((state) => ({ a: state.a }))(({ a, depth }) => (
      <>
        {a}
        {depth > 1 && <Link depth={depth - 1} />}
      </>
    ));
    const { store } = mount({ a: 0 }, <Link depth={200} />);
    act(() => void store.dispatch(set({ a: 1 })));
    expect(text()).toBe('1'.repeat(200));
  });
});

it.each([
  ['useStore', useStore],
  ['useDispatch', useDispatch],
  ['useSelector', () => useSelector(Boolean)],
])('explains %s with no Provider', (name, useHook) => {
  captureConsole();
  const Lost = () => void useHook();
  expect(() => render(<Lost />)).toThrow(new RegExp(`${name}: found no store.*<Provider>`));
});
