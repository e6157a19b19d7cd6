// The modules under .generated are the samples in the docs, word for word.
import { act, fireEvent, render, screen } from '@testing-library/react';
import Provider, { createStore } from 'hookdux';
import { persist } from 'hookdux/persist';
import { derived, get } from 'svelte/store';
import { count, increment } from './.generated/counter';

const sample = (name) => jest.requireActual(`./.generated/${name}`);
const text = () => document.body.textContent;
afterEach(() => document.body.replaceChildren());

it('updates in a mutable style', () => {
  const { store, added } = sample('slice');
  store.dispatch(added('milk'));
  expect(store.getState()).toEqual({ todos: ['milk'] });
});

it('tracks the status of async work', async () => {
  const { store, save } = sample('status');
  const saving = store.dispatch(save(() => Promise.reject(new Error('offline'))));
  expect(store.getState().status).toBe('pending');
  await saving;
  expect(store.getState().status).toBe('failed: offline');
});

it('undoes and redoes, with no warning of mutation', () => {
  const warn = jest.spyOn(console, 'warn');
  const { store, undo, redo } = sample('undo');
  expect(
    [increment, undo, redo].map(
      (action) => (store.dispatch(action()), store.getState().count.present),
    ),
  ).toEqual([1, 0, 1]);
  expect(warn).not.toHaveBeenCalled();
});

it('remembers a user only if asked to', async () => {
  let shouldRemember = false;
  const storage = sample('rememberMe').createStorage(() => shouldRemember);
  const launch = () => createStore({ count }, { enhancers: [persist({ key: 'me', storage })] });
  const places = () => [sessionStorage, localStorage].map((place) => 'me' in place);
  for (shouldRemember of [false, true, false]) {
    const store = launch();
    store.dispatch(increment());
    await store.persist.flush();
    expect(places()).toEqual([!shouldRemember, shouldRemember]);
  }
  expect(launch().getState()).toEqual({ count: 3 });
  await launch().persist.purge();
  expect(places()).toEqual([false, false]);
  expect(Object.keys(localStorage)).toEqual(['me.purged']);
});

it("keeps the README's two counters apart", async () => {
  const { App } = sample('ownApi');
  render(<App />);
  fireEvent.click(screen.getAllByRole('button')[1]);
  await screen.findByText('1');
  expect(text()).toBe('0Add1Add');
});

it('logs', () => {
  const log = jest.spyOn(console, 'log').mockImplementation(() => {});
  jest.spyOn(console, 'group').mockImplementation(() => {});
  sample('logging').store.dispatch(increment());
  expect(log.mock.lastCall.at(-1)).toEqual({ count: 1 });
});

it('runs epics', () => {
  const { store } = sample('epics');
  store.dispatch({ type: 'ping' });
  expect(store.getState().count).toBe(1);
});

it('derives state across two stores', () => {
  const { cart, prices, watchTotal } = sample('derived');
  const totals = [];
  watchTotal((total) => totals.push(total));
  [cart, prices].forEach((store) => store.dispatch(increment()));
  expect(totals).toEqual([10, 11]);
});

it('validates, throttles and times actions', () => {
  const { validate, throttle, time } = sample('middleware');
  const report = jest.fn();
  const middlewares = [
    validate(({ type }) => type !== 'bad'),
    throttle('increment', 60_000),
    time(report),
  ];
  const store = createStore(sample('counter').count, { middlewares });
  expect(() => store.dispatch({ type: 'bad' })).toThrow('bad');
  [1, 2].forEach(() => store.dispatch(increment()));
  expect([store.getState(), report.mock.calls]).toEqual([1, [['increment', expect.any(Number)]]]);
});

it('suspends on a promise in state', async () => {
  const { store, Greeting } = sample('promise');
  let resolve;
  store.dispatch({ type: 'requested', promise: new Promise((done) => (resolve = done)) });
  await act(
    async () =>
      void render(
        <Provider store={store}>
          <Greeting />
        </Provider>,
      ),
  );
  expect(text()).toBe('Loading');
  await act(async () => resolve('Hello'));
  expect(text()).toBe('Hello');
});

it('resets local state on unmount', () => {
  const { LocalCounter } = sample('local');
  const { rerender } = render(<LocalCounter key="a" />);
  fireEvent.click(screen.getByRole('button'));
  expect(text()).toBe('1');
  rerender(<LocalCounter key="b" />);
  expect(text()).toBe('0');
});

it('shares a store between islands', () => {
  document.body.innerHTML = '<p data-counter></p><p data-counter></p>';
  act(() => void sample('islands'));
  fireEvent.click(screen.getAllByRole('button')[1]);
  expect(text()).toBe('11');
});

it("works with no framework, and as Svelte's store", () => {
  const { store, bindButton, readable } = sample('vanilla');
  const button = document.body.appendChild(document.createElement('button'));
  bindButton(button);
  button.click();
  expect([
    text(),
    get(derived(readable, (state) => state.count * 2)),
    store.getState().count,
  ]).toEqual(['1', 2, 1]);
});

it.each([1, 2])('gives test %d a fresh store', () => {
  const { Counter } = sample('Button');
  const { store } = sample('testing').renderWithStore(<Counter />, { count: 5 });
  fireEvent.click(screen.getByRole('button'));
  expect(store.getState().count).toBe(6);
});

it('embeds a state that holds </script> in HTML', () => {
  const { embedState, readState } = sample('embed');
  const state = { text: '</script><img src=x><!--<script>\u2028' };
  document.body.innerHTML = embedState(state);
  expect([readState(), document.body.children.length]).toEqual([state, 1]);
});
