// The modules under .generated are the samples in the docs, word for word.
import { configureStore } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query/react';
import { act, fireEvent, render, screen } from '@testing-library/react';
import Provider, { createStore } from 'hookdux';
import { persist } from 'hookdux/persist';
import { derived, get } from 'svelte/store';
import { count, increment } from './.generated/counter';

const sample = (name) => jest.requireActual(`./.generated/${name}`);
const text = () => document.body.textContent;
afterEach(() => document.body.replaceChildren());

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

it('runs epics', () => {
  const { store } = sample('epics');
  store.dispatch({ type: 'ping' });
  expect(store.getState().count).toBe(1);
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

it.each(['mmkvStorage', 'secureStorage'])('saves, opens and purges through %s', async (name) => {
  const items = new Map();
  const secureKey = (key) => (expect(key).toMatch(/^[\w.-]+$/), key);
  const mmkv = {
    getString: (key) => items.get(key),
    set: (key, text) => void items.set(key, text),
    remove: (key) => items.delete(key),
  };
  const secureStore = {
    getItemAsync: async (key) => items.get(secureKey(key)) ?? null,
    setItemAsync: async (key, text) => void items.set(secureKey(key), text),
    deleteItemAsync: async (key) => void items.delete(secureKey(key)),
  };
  jest.doMock('react-native-mmkv', () => ({ createMMKV: () => mmkv }), { virtual: true });
  jest.doMock('expo-secure-store', () => secureStore, { virtual: true });
  let storage;
  jest.isolateModules(() => (storage = sample('nativeStorages')[name]));
  async function launch() {
    const store = createStore(
      { count },
      { enhancers: [persist({ key: 'persist:root', storage })] },
    );
    await store.persist.ready;
    return store;
  }

  const store = await launch();
  store.dispatch(increment());
  await store.persist.flush();
  expect((await launch()).getState()).toEqual({ count: 1 });
  await store.persist.purge();
  expect((await launch()).getState()).toEqual({ count: 0 });
});

it("fetches a mounted query anew after its own tab's logout, and after another's", async () => {
  let requests = 0;
  const api = createApi({
    baseQuery: async () => ({ data: `Answer ${++requests}` }),
    endpoints: (build) => ({ news: build.query({ query: String }) }),
  });
  const user = (state = null, { type }) => (type === 'loggedIn' ? 'Agent' : state);
  const store = configureStore({
    reducer: { user, api: api.reducer },
    middleware: (defaults) => defaults().concat(api.middleware),
    enhancers: (defaults) => defaults().concat(persist({ key: 'news' })),
  });
  const otherTab = createStore({ user }, { enhancers: [persist({ key: 'news' })] });
  sample('onLogout').onLogout(store, () => store.dispatch(api.util.resetApiState()));
  const News = () => api.useNewsQuery().data;
  render(
    <Provider store={store}>
      <News />
    </Provider>,
  );
  await screen.findByText('Answer 1');
  for (const [leaver, answer] of [
    [store, 'Answer 2'],
    [otherTab, 'Answer 3'],
  ]) {
    await act(async () => void store.dispatch({ type: 'loggedIn' }));
    await act(() => leaver.persist.purge());
    await screen.findByText(answer);
  }
});
