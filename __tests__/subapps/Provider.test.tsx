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
      const store = createStore(counter, { shared: false });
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

    it("cleans up after a shared store's last Provider", () => {
      const store = createStore(counter, { shared: true });
      const stop = jest.fn();
      store.onload = jest.fn(() => stop);
      const [first, second] = [show(<App store={store} />), show(<App store={store} />)];
      first.unmount();
      expect(stop).not.toHaveBeenCalled();
      second.unmount();
      expect([store.onload.mock.calls.length, stop.mock.calls.length]).toEqual([1, 1]);
    });

    it('keeps two sub-apps apart when they mount together, mount-time dispatches included', () => {
      const store = createStore(counter, { initialAction: add(100), shared: false });
      store.onload = ({ dispatch }) => void dispatch(add(1000));
      store.dispatch(add(50));
      show(
        <>
          <App store={store}>
            <OnMount action={add(1)} useAnEffect={useLayoutEffect} />
          </App>
          <App store={store}>
            <OnMount action={add(2)} useAnEffect={useLayoutEffect} />
          </App>
          <App store={store}>
            <OnMount action={add(3)} />
          </App>
        </>,
      );
      expect(text()).toBe('[1151][1102][1103]');
      click(1);
      send(store, add(10));
      expect(text()).toBe('[1161][1103][1103]');
    });

    it("never shows a later sub-app the first one's state", () => {
      const store = createStore(counter, { shared: false });
      const first = show(<App store={store} />);
      send(store, add(7));
      const seen = [];
      show(
        <App store={store} seen={seen}>
          <OnMount action={add(2)} />
        </App>,
      );
      expect(text()).toBe('[7][2]');
      expect(seen).not.toContain(7);
      first.unmount();
      click(0);
      expect([text(), store.getState()]).toEqual(['[3]', 7]);
    });

    it('hands the store to a Provider that replaces another, with no flash of the start', () => {
      const store = createStore(counter, { shared: false });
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
      ['a shared store', () => createStore(counter, { shared: true })],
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

    it('warns when a copy would share saga middleware', () => {
      const warnings = captureConsole('warn');
      const store = makeSagaStore();
      show(
        <>
          <App store={store} />
          <App store={store} />
        </>,
      );
      expect(warnings).toEqual([expect.stringMatching(/saga.*function form/)]);
    });

    it('says once for each store why a Provider runs a copy', () => {
      const warnings = captureConsole('warn');
      const store = createStore(counter);
      const { rerender } = show(<App key="a" store={store} />);
      rerender(<App key="b" store={store} />);
      expect(warnings).toEqual([]);
      send(store, add());
      show(
        <App store={store}>
          <App store={store} />
        </App>,
      );
      expect(text()).toBe('[1][0][0]');
      expect(warnings).toEqual([expect.stringMatching(/copy.*shared: true.*shared: false/)]);
    });

    it('lets a copy use every member of a store', () => {
      const store = createStore(counter, { shared: false });
      let copy;
      const Grab = () => void (copy = useReduxStore());
      show(
        <>
          <App store={store} />
          <App store={store}>
            <Grab />
          </App>
        </>,
      );
      act(() => void copy.transaction(() => copy.dispatch(add(3))));
      send(store, add());
      expect(text()).toBe('[1][3]');
      act(() => copy.reset());
      expect(text()).toBe('[1][0]');
    });

    it('holds nothing for a render that never commits', () => {
      const store = createStore(counter, { shared: false });
      const { Wait } = createGate();
      show(
        <Suspense>
          <App store={store}>
            <Wait />
          </App>
        </Suspense>,
      );
      show(<App store={store} />);
      send(store, add());
      expect(text()).toBe('[1]');
    });

    it('holds its store while suspended, and lets go if it unmounts so', () => {
      const store = createStore(counter, { shared: false });
      const { Wait } = createGate();
      const ui = (child) => (
        <Suspense>
          <App store={store} />
          {child}
        </Suspense>
      );
      const first = show(ui(null));
      first.rerender(ui(<Wait />));
      const second = show(<App store={store} />);
      send(store, add());
      expect(second.container.textContent).toBe('[0]');
      first.unmount();
      expect(show(<App store={store} />).container.textContent).toBe('[1]');
    });

    (React.Activity ? it : it.skip)('holds its store while Activity hides it', () => {
      const store = createStore(counter, { shared: false });
      const ui = (mode) => (
        <React.Activity mode={mode}>
          <App store={store} />
        </React.Activity>
      );
      const first = show(ui('visible'));
      first.rerender(ui('hidden'));
      show(<App store={store} />);
      send(store, add());
      first.rerender(ui('visible'));
      expect(text()).toBe('[1][0]');
    });
  });

  it.each([[undefined], [{}], [() => 5]])('explains the store %p', (store) => {
    captureConsole();
    expect(() => render(<Provider store={store} />)).toThrow(
      /Provider: expected a store.*createStore/,
    );
  });
});

it("keeps an added slice when a copy's reducers are replaced", () => {
  const store = createStore({ counter }, { shared: false });
  store.addReducer('late', counter);
  const stores = [];
  const Grab = () => void stores.push(useReduxStore());
  const app = (
    <Provider store={store}>
      <Grab />
    </Provider>
  );
  render(
    <>
      {app}
      {app}
    </>,
  );
  const copy = stores.at(-1);
  copy.dispatch(add());
  copy.replaceReducer({ fresh: counter });
  expect([copy.getState(), store.getState()]).toEqual([
    { fresh: 0, late: 1 },
    { counter: 0, late: 0 },
  ]);
});
