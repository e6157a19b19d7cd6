import { act, fireEvent, render, screen } from '@testing-library/react';
import Provider, {
  applyMiddleware,
  createStore,
  Provider as Named,
  useDispatch,
  useStore,
} from 'hookdux';
import { useStore as useReduxStore } from 'hookdux/react-redux';
import * as React from 'react';
import { legacy_createStore } from 'redux';
import createSagaMiddleware from 'redux-saga';
import { put, takeEvery } from 'redux-saga/effects';
import { thunk } from 'redux-thunk';
import {
  add,
  captureConsole,
  counter,
  createGate,
  modes,
  owningProviders,
  send,
  text,
} from '../support';

const { Suspense, useEffect, useLayoutEffect, useRef } = React;

function Counter({ seen }) {
  const { state, dispatch } = useStore();
  seen?.push(state);
  return <button onClick={() => dispatch(add())}>[{state}]</button>;
}

function OnMount({ action, useAnEffect = useEffect }) {
  const dispatch = useDispatch();
  const done = useRef(false);
  useAnEffect(() => {
    if (!done.current) dispatch(action);
    done.current = true;
  }, []);
  return null;
}

const click = (index) => fireEvent.click(screen.getAllByRole('button')[index]);

function makeSagaStore() {
  const saga = createSagaMiddleware();
  const store = createStore(counter, { middlewares: [thunk, saga] });
  store.onload = () =>
    saga.run(function* () {
      yield takeEvery('ping', function* () {
        yield put(add(10));
      });
    });
  return store;
}

it('is the default export too', () => expect(Provider).toBe(Named));

it('runs on the React version that was asked for', () => {
  expect(React.version.startsWith(`${process.env.REACT_VERSION ?? '19'}.`)).toBe(true);
});

describe.each(owningProviders)('%s', (_, Provider) => {
  describe.each(modes)('%s', (_, wrapper) => {
    const show = (ui) => render(ui, { wrapper });
    const App = ({ store, seen, children }) => (
      <Provider store={store}>
        {children}
        <Counter seen={seen} />
      </Provider>
    );

    it('shows thunks dispatched before the first render, and dispatches from outside', async () => {
      const store = createStore(counter, { middlewares: [thunk] });
      store.dispatch((dispatch) => dispatch(add()));
      const later = store.dispatch(async (dispatch) => dispatch(add(await 10)));
      show(<App store={store} />);
      expect(text()).toBe('[1]');
      await act(() => later);
      expect(text()).toBe('[11]');
    });

    it.each([
      ['an effect', useEffect],
      ['a layout effect', useLayoutEffect],
    ])('starts a saga in time for %s', (_, useAnEffect) => {
      show(
        <App store={makeSagaStore()}>
          <OnMount action={{ type: 'ping' }} useAnEffect={useAnEffect} />
        </App>,
      );
      expect(text()).toBe('[10]');
    });

    it('calls onload once per store, and keeps the state over a remount', () => {
      const store = createStore(counter, { preloadedState: 1 });
      store.onload = jest.fn(({ dispatch }) => dispatch(add()));
      show(<App store={store} />).unmount();
      show(<App store={store} />);
      const { dispatch, getState, subscribe } = store;
      expect(store.onload.mock.calls).toEqual([[{ state: 1, dispatch, getState, subscribe }]]);
      expect(text()).toBe('[2]');
    });

    it('treats an onload that returns a function as an effect', () => {
      const store = createStore(counter);
      const log = [];
      store.onload = ({ dispatch }) => {
        log.push('start');
        return () => log.push(dispatch({ type: 'stop' }).type);
      };
      const { rerender, unmount } = show(<App key="a" store={store} />);
      expect(log).toEqual(['start']);
      rerender(<App key="b" store={store} />);
      expect(log).toEqual(['start', 'stop', 'start']);
      unmount();
      expect(log).toEqual(['start', 'stop', 'start', 'stop']);
    });

    it("cleans up after a store's last Provider", () => {
      const store = createStore(counter);
      const stop = jest.fn();
      store.onload = jest.fn(() => stop);
      const [first, second] = [show(<App store={store} />), show(<App store={store} />)];
      first.unmount();
      expect(stop).not.toHaveBeenCalled();
      second.unmount();
      expect([store.onload.mock.calls.length, stop.mock.calls.length]).toEqual([1, 1]);
    });

    it("shows one state under a dialog's own root, with its saga's answers and its logout", () => {
      const store = makeSagaStore();
      show(<App store={store} />);
      send(store, add(7));
      const seen = [];
      show(
        <App store={store} seen={seen}>
          <OnMount action={{ type: 'ping' }} />
        </App>,
      );
      expect([text(), seen[0]]).toEqual(['[17][17]', 7]);
      act(() => store.reset({ preloaded: false }));
      expect(text()).toBe('[0][0]');
    });

    it('hands the store to a Provider that replaces another, with no flash of the start', () => {
      const store = createStore(counter);
      const { rerender } = show(<App key="a" store={store} />);
      send(store, add(7));
      const seen = [];
      rerender(
        <App key="b" store={store} seen={seen}>
          <OnMount action={add()} />
        </App>,
      );
      send(store, add());
      expect(text()).toBe('[9]');
      expect(seen).not.toContain(0);
    });

    it.each([
      ["hookdux's store", () => createStore(counter)],
      ["a store made in Redux's form", () => createStore(counter, applyMiddleware(thunk))],
      ["Redux's own store", () => legacy_createStore(counter)],
    ])('shares %s', (_, make) => {
      const store = make();
      show(
        <>
          <App store={store} />
          <App store={store} />
        </>,
      );
      click(1);
      expect(text()).toBe('[1][1]');
    });

    it('gives each sub-app of the function form its own sagas, and keeps its store', () => {
      const ui = () => (
        <>
          <App store={() => makeSagaStore()}>
            <OnMount action={{ type: 'ping' }} />
          </App>
          <App store={() => makeSagaStore()} />
        </>
      );
      const { rerender, unmount } = show(ui());
      click(1);
      rerender(ui());
      expect(text()).toBe('[10][1]');
      unmount();
      show(ui());
      expect(text()).toBe('[10][0]');
    });

    it('gives its children the store itself, in its first commit', () => {
      const store = createStore(counter);
      const stores = new Set();
      function Dialog() {
        const ref = useRef();
        useLayoutEffect(() => void stores.add(ref.current.tagName), []);
        return (
          <Provider store={store}>
            <Grab />
            <p ref={ref} />
          </Provider>
        );
      }
      const Grab = () => void stores.add(useReduxStore());
      show(<App store={store} />);
      show(<Dialog />);
      expect([...stores]).toEqual([store, 'P']);
    });

    it.each([
      ['a preloaded slice', { late: 5 }, '6'],
      ['a slice', {}, '1'],
    ])('keeps %s that an effect adds, through hiding too', (_, preloadedState, expected) => {
      const store = createStore({}, { preloadedState });
      const Activity = React.Activity ?? (({ children }) => children);
      function Late() {
        useEffect(() => store.addReducer('late', counter), []);
        return useStore().state.late;
      }
      const ui = (mode) => (
        <Provider store={store}>
          <Activity mode={mode}>
            <Late />
          </Activity>
        </Provider>
      );
      const { rerender } = show(ui('visible'));
      send(store, add());
      for (const mode of ['hidden', 'visible']) rerender(ui(mode));
      expect(text()).toBe(expected);
    });

    it('calls no onload for a render that never commits', () => {
      const store = Object.assign(createStore(counter), { onload: jest.fn() });
      const { Wait } = createGate();
      show(
        <Suspense>
          <App store={store}>
            <Wait />
          </App>
        </Suspense>,
      );
      expect(store.onload).not.toHaveBeenCalled();
    });
  });

  it.each([[undefined], [{}], [() => 5]])('explains the store %p', (store) => {
    captureConsole();
    expect(() => render(<Provider store={store} />)).toThrow(
      /Provider: expected a store.*createStore/,
    );
  });
});
