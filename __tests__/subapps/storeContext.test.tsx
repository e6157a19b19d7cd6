import { act, render } from '@testing-library/react';
import {
  createStore,
  createStoreContext,
  Provider,
  scope,
  useActionEffect,
  useDispatch,
  useSelector,
  useStoreApi,
} from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import { Tracking } from 'hookdux/tracking';
import { startTransition, Suspense, useEffect } from 'react';
import { renderToString } from 'react-dom/server';
import createSagaMiddleware from 'redux-saga';
import { put, takeEvery } from 'redux-saga/effects';
import {
  captureConsole,
  createGate,
  holding,
  modes,
  owningProviders,
  patch,
  send,
  text,
  Value,
} from '../support';
import { hydrate, unmountAll } from '../support/server';

afterEach(unmountAll);

const Chat = createStoreContext();
const named = (name) => createStore(holding({ name }));
const selectName = (state) => state.name;
const Names = () => `[${useSelector(selectName)} ${Chat.useSelector(selectName)}]`;
const ConcurrentChat = (props) => <ConcurrentProvider {...props} context={Chat.context} />;
const chatProviders = [
  ['its own Provider', Chat.Provider],
  ['ConcurrentProvider', ConcurrentChat],
];

describe.each(owningProviders)("below the host's %s", (_, HostProvider) => {
  describe.each(chatProviders)('a sub-app with %s', (_, ChatProvider) => {
    const App = ({ host, chat, children = <Names /> }) => (
      <HostProvider store={host}>
        <ChatProvider store={chat}>{children}</ChatProvider>
      </HostProvider>
    );

    it.each(modes)("reads its store and the host's side by side, %s", (_, Mode) => {
      const [host, chat] = [named('host'), named('chat')];
      const Connected = Chat.connect(({ name }) => ({ value: name }))(Value);
      const Whole = () => ` ${Chat.useStore().state.name}`;
      render(
        <App host={host} chat={chat}>
          <Names />
          <Connected />
          <Whole />
        </App>,
        { wrapper: Mode },
      );
      expect(text()).toBe('[host chat]chat chat');
      send(chat, patch({ name: 'Bo' }));
      expect(text()).toBe('[host Bo]Bo Bo');
      send(host, patch({ name: 'Ann' }));
      expect(text()).toBe('[Ann Bo]Bo Bo');
    });

    it('dispatches to each store, and hears the actions of each apart', () => {
      const [host, chat] = [named('host'), named('chat')];
      const heard = [];
      let senders;
      const Sender = Chat.connect(null, { nested: { patch } })(function Sender({ nested }) {
        useActionEffect('patch', (_, { name }) => heard.push(`host ${name}`));
        Chat.useActionEffect('patch', (_, { name }) => heard.push(`chat ${name}`));
        const dispatches = [useDispatch(), Chat.useDispatch(), Chat.useStore().dispatch];
        senders = [...dispatches.map((to) => (state) => to(patch(state))), nested.patch];
        return null;
      });
      render(
        <App host={host} chat={chat}>
          <Sender />
        </App>,
      );
      for (const name of [0, 1, 2, 3]) act(() => void senders[name]({ name }));
      expect(heard).toEqual(['host 0', 'chat 1', 'chat 2', 'chat 3']);
    });

    it('gets each store from useStoreApi, with no render for a change', () => {
      const [host, chat] = [named('host'), named('chat')];
      const renders = [];
      const Reader = () => void renders.push([useStoreApi(), Chat.useStoreApi()]);
      render(
        <App host={host} chat={chat}>
          <Reader />
        </App>,
      );
      for (const store of [host, chat]) send(store, patch({ name: 'new' }));
      expect(renders).toHaveLength(1);
      expect(renders[0][0]).toBe(host);
      expect(renders[0][1]).toBe(chat);
    });

    it('has a store for each request on a server, and runs no onload there', () => {
      const onload = jest.fn();
      const page = (name) => (
        <App host={() => named('host')} chat={() => Object.assign(named(name), { onload })} />
      );
      expect(renderToString(page('Ann'))).toBe('[host Ann]');
      expect(renderToString(page('Bo'))).toBe('[host Bo]');
      expect(onload).not.toHaveBeenCalled();
    });

    it("hydrates with its own serverState, and then shows its store's", async () => {
      const page = (name) => (
        <HostProvider store={() => named('host')}>
          <ChatProvider store={() => named(name)} serverState={{ name: 'server' }}>
            <p>
              <Names />
            </p>
          </ChatProvider>
        </HostProvider>
      );
      const html = renderToString(page('server'));
      expect(html).toBe('<p>[host server]</p>');
      await hydrate(html, page('client'));
      expect(text()).toBe('[host client]');
    });
  });
});

it('reads the nearest Provider of its own context, through those of any other', () => {
  const Poll = createStoreContext();
  const PollName = () => Poll.useSelector(selectName);
  const inner = named('inner');
  render(
    <Provider store={named('host')}>
      <Chat.Provider store={named('outer')}>
        <Poll.Provider store={named('poll')}>
          <Names />
          <Chat.Provider store={inner}>
            <Names />
            <PollName />
          </Chat.Provider>
        </Poll.Provider>
      </Chat.Provider>
    </Provider>,
  );
  expect(text()).toBe('[host outer][host inner]poll');
  send(inner, patch({ name: 'new' }));
  expect(text()).toBe('[host outer][host new]poll');
});

it('makes a store for each Provider of one factory, and keeps it through a render', () => {
  const makeStore = jest.fn(() => named('chat'));
  const host = named('host');
  const page = () => (
    <Provider store={host}>
      {[1, 2].map((id) => (
        <Chat.Provider key={id} store={() => makeStore()}>
          <Names />
        </Chat.Provider>
      ))}
    </Provider>
  );
  const { rerender } = render(page());
  send(makeStore.mock.results[1].value, patch({ name: 'second' }));
  rerender(page());
  expect(text()).toBe('[host chat][host second]');
});

it("reads a scope of the host's store, with Tracking", () => {
  const host = createStore(holding({ name: 'host', chat: { name: 'chat' } }));
  render(
    <Provider store={host}>
      <Chat.Provider store={scope(host, 'chat')}>
        <Tracking context={Chat.context}>
          <Names />
        </Tracking>
      </Chat.Provider>
    </Provider>,
  );
  send(host, patch({ chat: { name: 'Bo' } }));
  expect(text()).toBe('[host Bo]');
});

it.each(modes)("lets a widget's saga read the host's current token, %s", (_, Mode) => {
  const running = new Set();
  function makeChatStore(getToken) {
    const saga = createSagaMiddleware();
    const store = createStore(holding({ name: 'none' }), { middlewares: [saga] });
    store.onload = () => {
      const task = saga.run(function* () {
        yield takeEvery('ask', function* () {
          yield put(patch({ name: getToken() }));
        });
      });
      running.add(store);
      return () => (task.cancel(), running.delete(store));
    };
    return store;
  }
  function AskOnMount() {
    const dispatch = Chat.useDispatch();
    useEffect(() => void dispatch({ type: 'ask' }), [dispatch]);
  }
  function Widget() {
    const host = useStoreApi();
    return (
      <Chat.Provider store={() => makeChatStore(() => host.getState().token)}>
        <AskOnMount />
        <Names />
      </Chat.Provider>
    );
  }
  const host = createStore(holding({ name: 'host', token: 'first' }));
  const { unmount } = render(
    <Provider store={host}>
      <Widget />
    </Provider>,
    { wrapper: Mode },
  );
  expect(text()).toBe('[host first]');
  send(host, patch({ token: 'renewed' }));
  running.forEach((chat) => send(chat, { type: 'ask' }));
  expect(text()).toBe('[host renewed]');
  unmount();
  expect(running.size).toBe(0);
});

it("keeps the screen during a sub-app's transition, while the host's changes show", async () => {
  const [host, chat] = [named('host'), named('chat')];
  const { Wait, open } = createGate();
  const Slow = () => Chat.useSelector(selectName) === 'slow' && <Wait />;
  render(
    <Provider store={host}>
      <ConcurrentChat store={chat}>
        <Suspense fallback="loading">
          <Names />
          <Slow />
        </Suspense>
      </ConcurrentChat>
    </Provider>,
  );
  await act(async () => startTransition(() => void chat.dispatch(patch({ name: 'slow' }))));
  send(host, patch({ name: 'Ann' }));
  expect(text()).toBe('[Ann chat]');
  await open();
  expect(text()).toBe('[Ann slow]');
});

describe('with no Provider of its own', () => {
  const calling = (hook, ...args) => [hook, () => void Chat[hook](...args)];

  it.each([
    calling('useStore'),
    calling('useSelector', selectName),
    calling('useDispatch'),
    calling('useStoreApi'),
    calling('useActionEffect', 'patch', () => {}),
    ['connect', Chat.connect((state) => state)(Value)],
  ])('%s throws, and never falls back on the host or another sub-app', (name, Reader) => {
    captureConsole();
    const Poll = createStoreContext();
    const page = (
      <Provider store={named('host')}>
        <Poll.Provider store={named('poll')}>
          <Reader />
        </Poll.Provider>
      </Provider>
    );
    const message = new RegExp(`${name}.*found no store`, 'i');
    expect(() => render(page)).toThrow(message);
    expect(() => renderToString(page)).toThrow(message);
  });

  it("the host's hooks throw too, and never read the sub-app's store", () => {
    captureConsole();
    const Reader = () => void useStoreApi();
    const page = (
      <Chat.Provider store={named('chat')}>
        <Reader />
      </Chat.Provider>
    );
    expect(() => render(page)).toThrow(/useStoreApi.*found no store/);
  });
});

it('refuses a store as its argument, with the fix', () => {
  expect(() => createStoreContext(named('chat'))).toThrow('Give the store to its Provider.');
});

it('gives the same useStoreApi from withTypes', () => {
  expect(useStoreApi.withTypes()).toBe(useStoreApi);
});
