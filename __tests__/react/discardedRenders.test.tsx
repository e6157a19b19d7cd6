// React may put a render off, or discard it. The screen must be right all the same.
import { configureStore, SHOULD_AUTOBATCH } from '@reduxjs/toolkit';
import { act, render } from '@testing-library/react';
import { connect, createStore, shallowEqual, useSelector } from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import {
  createContext,
  useContext,
  useEffect,
  memo,
  startTransition,
  Suspense,
  useDeferredValue,
  useState,
} from 'react';
import * as theirs from 'react-redux';
import { letLearn, quiet, stopClock, tracked } from '../support/tracking';
import {
  bindings,
  captureConsole,
  createGate,
  holding,
  patch,
  providers,
  send,
  text,
} from '../support';

describe.each(providers.filter(([name]) => name !== 'ConcurrentProvider'))(
  'under %s',
  (_, PlainProvider) => {
    const Provider = tracked(PlainProvider);
    const mount = (store, ui) => render(<Provider store={store}>{ui}</Provider>);

    describe.each(bindings)('%s', (_, bind) => {
      it.each([
        ['a transition', (id) => id, startTransition],
        ['useDeferredValue', useDeferredValue, (run) => run()],
      ])(
        'renders nothing for a value that only %s, which is suspended, reads',
        async (_, useId, start) => {
          const store = createStore(holding({ a: 'a', b: 0 }));
          const { Wait, open } = createGate();
          const View = jest.fn(({ id, value }) => (
            <>
              {value}
              {id === 'b' && <Wait />}
            </>
          ));
          const Reader = bind((state, { id }) => state[id], View);
          let setId;
          function App() {
            const [id, set] = useState('a');
            setId = set;
            return (
              <Suspense>
                <Reader id={useId(id)} />
              </Suspense>
            );
          }
          mount(store, <App />);
          await act(async () => start(() => setId('b')));
          View.mockClear();
          for (let b = 1; b <= 50; b++) send(store, patch({ b }));
          expect([text(), View.mock.calls.length]).toEqual(['a', 0]);
          await open();
          expect(text()).toBe('50');
        },
      );

      it('shows a change that came with a tab which the user left before it loaded', async () => {
        const store = createStore(holding({ visits: 0 }));
        const { Wait } = createGate();
        const Visits = memo(bind((state) => state.visits));
        const Page = connect((state) => ({ visits: state.visits }))(({ tab }) => (
          <>
            <Visits tab={tab} />
            {tab === 'lazy' && <Wait />}
          </>
        ));
        let setTab;
        function App() {
          const [tab, set] = useState('home');
          setTab = set;
          return (
            <Suspense>
              <Page tab={tab} />
            </Suspense>
          );
        }
        mount(store, <App />);
        await act(async () => (store.dispatch(patch({ visits: 1 })), setTab('lazy')));
        await act(async () => setTab('home'));
        expect(text()).toBe('1');
      });

      it('draws one warning for a dispatch outside act that changes a connected parent', async () => {
        const store = createStore(holding({ a: 0 }));
        const Child = bind((state) => state.b);
        const Parent = connect((state) => ({ a: state.a }))(({ a }) => [a, <Child key={1} />]);
        mount(store, <Parent />);
        const errors = captureConsole();
        store.dispatch(patch({ a: 1 }));
        await act(async () => {});
        expect(errors).toEqual([expect.stringMatching(/not wrapped in act/)]);
      });
    });

    it('draws no warning when a skipped hook renders just after an action that Toolkit batches', async () => {
      stopClock();
      const store = configureStore({ reducer: { a: holding({ n: 0 }), b: () => 'b' } });
      const selectB = (state) => state.b;
      let renderAgain;
      function Child() {
        renderAgain = useState(0)[1];
        return useSelector(selectB);
      }
      const child = <Child />;
      const Parent = connect((state) => ({ n: state.a.n }))(({ n }) =>
        [n, child].map((it, key) => <i key={key}>{it}</i>),
      );
      mount(store, <Parent />);
      letLearn(store);
      await act(async () => {
        store.dispatch({ ...patch({ n: 1 }), meta: { [SHOULD_AUTOBATCH]: true } });
        renderAgain(1);
      });
      await act(() => new Promise((resolve) => setTimeout(resolve, 40)));
      expect(text()).toBe('1b');
    });

    const listOf = (id) => (state) => [state[id]];
    const lists = { a: listOf('a'), b: listOf('b') };
    it.each([
      ['an inline selector with shallowEqual', (hook, id) => hook(listOf(id), shallowEqual)],
      ['a constant selector with shallowEqual', (hook, id) => hook(lists[id], shallowEqual)],
      ['a constant selector', (hook, id) => hook(lists[id], { devModeChecks: quiet })],
    ])(
      'makes no more objects than React Redux during a suspended transition, with %s',
      async (_, useList) => {
        async function countObjects(library) {
          const { Wait } = createGate();
          const shown = new Set();
          let setId, renderAgain;
          function Tabs() {
            const [id, set] = useState('a');
            [setId, renderAgain] = [set, useState(0)[1]];
            const list = useList(library.useSelector, id);
            useEffect(() => void shown.add(list));
            return <Suspense>{id === 'b' && <Wait />}</Suspense>;
          }
          render(
            <library.Provider store={createStore(holding({ a: 1, b: 2 }))}>
              <Tabs />
            </library.Provider>,
          );
          await act(async () => startTransition(() => setId('b')));
          for (let turn = 1; turn < 5; turn++) await act(async () => renderAgain(turn));
          expect(new Set([...shown].map(String))).toEqual(new Set(['1']));
          return shown.size;
        }
        expect(await countObjects({ Provider, useSelector })).toBeLessThanOrEqual(
          await countObjects(theirs),
        );
        // This Provider knows what is on screen.
        expect(await countObjects({ Provider: ConcurrentProvider, useSelector })).toBe(1);
      },
    );

    it('keeps an equal result while a component that is mounting sets its own state', () => {
      function Reader() {
        const list = useSelector(listOf('a'), shallowEqual);
        const [last, setLast] = useState(null);
        if (list !== last) setLast(list);
        return list;
      }
      mount(createStore(holding({ a: 1 })), <Reader />);
      expect(text()).toBe('1');
    });

    it('may gain or lose an equality function as it moves to another store', () => {
      const Reader = ({ equal }) => useSelector((state) => state.a, equal);
      const ui = (a, equal) => (
        <Provider store={createStore(holding({ a }))}>
          <Reader equal={equal} />
        </Provider>
      );
      const { rerender } = render(ui(1));
      const screens = [shallowEqual, undefined].map(
        (equal, a) => (rerender(ui(a + 2, equal)), text()),
      );
      expect(screens).toEqual(['2', '3']);
    });

    it('renders a hook once when a context reaches it through an unchanged connect', () => {
      const Context = createContext(0);
      const Leaf = jest.fn(function Leaf() {
        return useContext(Context) + useSelector((state) => state.a);
      });
      const Still = connect(() => ({}))(() => <Leaf />);
      const Top = connect((state) => ({ a: state.a }))(({ a }) => (
        <Context.Provider value={a}>
          <Still />
        </Context.Provider>
      ));
      const store = createStore(holding({ a: 0 }));
      mount(store, <Top />);
      for (const a of [1, 2, 3]) send(store, patch({ a }));
      expect([text(), Leaf.mock.calls.length]).toEqual(['6', 4]);
    });

    it('keeps the identity of a built result while a component sets its own state in render', () => {
      const selectors = { a: (state) => [state.a], b: (state) => [state.b] };
      function Reader({ name }) {
        const value = useSelector(selectors[name], { devModeChecks: { stabilityCheck: 'never' } });
        const [last, setLast] = useState(undefined);
        if (value !== last) setLast(value);
        return value;
      }
      const store = createStore(holding({ a: 1, b: 2 }));
      const ui = (name) => (
        <Provider store={store}>
          <Reader name={name} />
        </Provider>
      );
      render(ui('a')).rerender(ui('b'));
      expect(text()).toBe('2');
    });
  },
);
