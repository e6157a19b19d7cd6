// React may put a render off, or discard it. The screen must be right all the same.
import { configureStore, SHOULD_AUTOBATCH } from '@reduxjs/toolkit';
import { act, render } from '@testing-library/react';
import { connect, createStore, useSelector } from 'hookdux';
import { memo, startTransition, Suspense, useDeferredValue, useState } from 'react';
import { letLearn, stopClock } from '../support/tracking';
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
  (_, Provider) => {
    const mount = (store, ui) =>
      render(
        <Provider store={store} tracking>
          {ui}
        </Provider>,
      );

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
