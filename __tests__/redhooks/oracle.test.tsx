// Each app runs on the real redhooks and on hookdux/redhooks, and must do the same on both.
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react';
import * as hookdux from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import * as ours from 'hookdux/redhooks';
import { Component, Fragment, StrictMode, useEffect } from 'react';
import * as real from 'redhooks';
import createSagaMiddleware from 'redux-saga';
import { put, select, takeLatest } from 'redux-saga/effects';
import { thunk } from 'redux-thunk';

const count = (state = 0, { type, by = 1 }) => (type === 'add' ? state + by : state);
const add = (by) => ({ type: 'add', by });

function Counter({ library, action = add(1) }) {
  const { state, dispatch } = library.useStore();
  return <button onClick={() => dispatch(action)}>{JSON.stringify(state)}</button>;
}

function App({ library, store, action, children }) {
  return (
    <library.default store={store}>
      <Counter library={library} action={action} />
      {children}
    </library.default>
  );
}

const shown = () => screen.getAllByRole('button').map((button) => button.textContent);
async function click(index = 0) {
  await act(async () => fireEvent.click(screen.getAllByRole('button')[index]));
  return shown();
}

test('the entry has the exports of redhooks, and no others', () => {
  expect(Object.keys(ours).sort()).toEqual(Object.keys(real).sort());
});

describe.each([
  ['without StrictMode', Fragment],
  ['under StrictMode', StrictMode],
])('%s', (_, wrapper) => {
  /** Runs the app on the real redhooks, and then on ours. */
  async function onEach(run) {
    const results = [];
    for (const library of [real, ours]) {
      const app = (store, props?) => <App library={library} store={store} {...props} />;
      results.push(await run({ library, app, show: (element) => render(element, { wrapper }) }));
      cleanup();
    }
    return results;
  }
  const same = (name, expected, run) =>
    test(name, async () => expect(await onEach(run)).toEqual([expected, expected]));

  same('useStore reads and dispatches', [['0'], ['1']], async ({ library, app, show }) => {
    show(app(library.createStore(count)));
    return [shown(), await click()];
  });

  same(
    'initialAction is reduced once, over preloadedState, and no middleware hears it',
    [{ count: 12, kept: true }, ['{"count":12,"kept":true}'], ['{"count":13,"kept":true}'], [1]],
    async ({ library, app, show }) => {
      const heard = [];
      const log = () => (next) => (action) => (heard.push(action.by), next(action));
      const store = library.createStore(
        { count },
        { preloadedState: { count: 10, kept: true }, initialAction: add(2), middlewares: [log] },
      );
      show(app(store));
      return [store.initialState, shown(), await click(), heard];
    },
  );

  same(
    'connect maps state, own props and nested action creators',
    ['{"count":3}', 'total 3', 'add'],
    async ({ library, app, show }) => {
      class Total extends Component {
        render() {
          return <button onClick={() => this.props.actions.add(2)}>{this.props.text}</button>;
        }
      }
      const mapState = (state, { label }) => ({ text: `${label} ${state.count}` });
      const Mapped = library.connect(mapState, { actions: { add } })(Total);
      const Bare = library.connect()(({ dispatch }) => (
        <button onClick={library.bindActionCreators({ one: () => add(1) }, dispatch).one}>
          add
        </button>
      ));
      const children = [<Mapped key="mapped" label="total" />, <Bare key="bare" />];
      show(app(library.createStore(library.combineReducers({ count })), { children }));
      await click(1);
      return click(2);
    },
  );

  same('a thunk sees each state at once', ['4'], ({ library, app, show }) => {
    const action = async (dispatch, getState) => {
      dispatch(add(1));
      dispatch(add(getState()));
      await null;
      dispatch(add(getState()));
    };
    show(app(library.createStore(count, { middlewares: [thunk] }), { action }));
    return click();
  });

  same('a saga that starts in onload answers', [['5'], ['10']], async ({ library, app, show }) => {
    const saga = createSagaMiddleware();
    const store = library.createStore(count, { middlewares: [saga] });
    let task;
    store.onload = () => {
      // The real redhooks calls onload twice under StrictMode.
      task?.cancel();
      task = saga.run(function* () {
        yield takeLatest('ask', function* () {
          yield put(add((yield select()) || 5));
        });
      });
    };
    show(app(store, { action: { type: 'ask' } }));
    return [await click(), await click()];
  });

  same(
    'two instances of a sub-app, and one inside another, stay independent',
    [
      ['1', '0', '0'],
      ['1', '1', '0'],
      ['1', '1', '1'],
    ],
    async ({ library, app, show }) => {
      const store = library.createStore(count);
      show(
        <>
          {app(store, { children: app(store) })}
          {app(store)}
        </>,
      );
      return [await click(0), await click(1), await click(2)];
    },
  );

  same(
    'a Provider keeps its store when given a new recipe, and starts afresh on a new mount',
    [['1'], ['0']],
    async ({ library, app, show }) => {
      const store = library.createStore(count);
      const { rerender } = show(app(store));
      await click();
      rerender(app(library.createStore(count, { preloadedState: 7 })));
      const kept = shown();
      rerender(null);
      rerender(app(store));
      return [kept, shown()];
    },
  );

  same("onload gets each instance's state and dispatch", ['6', '6'], ({ library, app, show }) => {
    const store = library.createStore((state, { type, to }) => (type === 'set' ? to : state), {
      preloadedState: 3,
    });
    store.onload = ({ state, dispatch }) => dispatch({ type: 'set', to: state * 2 });
    show(
      <>
        {app(store)}
        {app(store)}
      </>,
    );
    return shown();
  });

  test("unlike in redhooks, onload runs once, and before the children's effects", async () => {
    const [theirs, mine] = await onEach(({ library, app, show }) => {
      const calls = [];
      const store = library.createStore(count);
      store.onload = () => void calls.push('onload');
      const Child = () => useEffect(() => void calls.push('child'), []);
      show(app(store, { children: <Child /> }));
      return calls.join(' ');
    });
    expect([theirs, mine]).toEqual(
      wrapper === StrictMode
        ? ['child onload child onload', 'onload child child']
        : ['child onload', 'onload child'],
    );
  });
});

test.each(
  [
    [undefined],
    [count, 1],
    [count, hookdux.applyMiddleware(thunk)],
    [count, { initialAction: 1 }],
    [count, { middlewares: [1] }],
  ].map((args) => [args]),
)('createStore refuses the bad input %p, as redhooks does', (args) => {
  expect(() => real.createStore(...args)).toThrow();
  expect(() => ours.createStore(...args)).toThrow(/^createStore: /);
});

test.each([
  ['the main Provider', hookdux.Provider, ours, "Use the Provider of 'hookdux/redhooks'"],
  ['ConcurrentProvider', ConcurrentProvider, ours, "Use the Provider of 'hookdux/redhooks'"],
  ['the Provider of recipes', ours.default, hookdux, "use the Provider of 'hookdux'."],
])("%s refuses the other entry's store, with the fix", (_, Provider, { createStore }, fix) => {
  // React 18 logs the error too.
  jest.spyOn(console, 'error').mockImplementation(() => {});
  expect(() => render(<Provider store={createStore(count)} />)).toThrow(fix);
});
