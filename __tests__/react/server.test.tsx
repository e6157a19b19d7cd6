import { act, render } from '@testing-library/react';
import { configureStore } from '@reduxjs/toolkit';
import { combineReducers, connect, createStore, useDispatch, useSelector, useStore } from 'hookdux';
import { Provider as SharingProvider } from 'hookdux/react-redux';
import { Component, startTransition, Suspense, useState, version } from 'react';
import { renderToString } from 'react-dom/server';
import {
  add,
  captureConsole,
  counter,
  createGate,
  holding,
  set,
  owningProviders,
  providers,
  send,
  text,
} from '../support';
import { hydrate, stream, unmountAll } from '../support/server';

const Connected = connect(({ counter }) => ({ counter }))(({ counter }) => <b>{counter}</b>);
const Hooks = () => <i>{`${useSelector((state) => state.counter)}${useStore().state.counter}`}</i>;
const readers = (
  <>
    <Connected />
    <Hooks />
  </>
);
const makeStore = (value) => createStore({ counter }, { preloadedState: { counter: value } });

// React notes that its server and browser renderers share our context, as only a test makes them.
let errors;
beforeEach(() => void (errors = captureConsole()));
afterEach(() => {
  unmountAll();
  expect(errors.filter((message) => !message.includes('multiple renderers'))).toEqual([]);
});

describe.each(providers)('%s', (name, Provider) => {
  it.each([
    ['a string', renderToString],
    ['a stream', stream],
  ])('hydrates %s', async (_, toHtml) => {
    const html = await toHtml(<Provider store={makeStore(1)}>{readers}</Provider>);
    expect(html).toBe('<b>1</b><i>11</i>');
    const store = makeStore(1);
    await hydrate(html, <Provider store={store}>{readers}</Provider>);
    send(store, add());
    expect(text()).toBe('222');
  });

  it('selects once when the state that it hydrates from is still current', async () => {
    const select = jest.fn((state) => [state.counter]);
    const List = () => useSelector(select, { devModeChecks: { stabilityCheck: 'never' } });
    await hydrate(
      '1',
      <Provider store={makeStore(1)}>
        <List />
      </Provider>,
    );
    expect(select).toHaveBeenCalledTimes(1);
  });

  it('hydrates from serverState, then shows the newer state', async () => {
    await hydrate(
      '<b>1</b><i>11</i>',
      <Provider store={makeStore(2)} serverState={{ counter: 1 }}>
        {readers}
      </Provider>,
    );
    expect(text()).toBe('222');
  });

  it.each([
    ['its own store', createStore],
    ["Toolkit's store", (reducer) => configureStore({ reducer })],
  ])(
    'hydrates a late page that dispatches as it renders, and a lazy slice, with %s',
    async (_, make) => {
      const reducers = { counter, title: holding('') };
      const store = make(reducers);
      const { Wait, open } = createGate();
      function Page() {
        Wait();
        const dispatch = useDispatch();
        useState(() => dispatch(set('Lamp')));
        return <i>{useSelector((state) => `${state.title} ${state.counter} ${state.cart}`)}</i>;
      }
      await hydrate(
        '<!--$--><i>Lamp 0 0</i><!--/$-->',
        <Provider store={store}>
          <Suspense>
            <Page />
          </Suspense>
        </Provider>,
      );
      const served = document.querySelector('i');
      await act(async () =>
        startTransition(() => {
          store.replaceReducer(combineReducers({ ...reducers, cart: counter }));
          store.dispatch(add());
        }),
      );
      await open();
      expect(document.querySelector('i')).toBe(served);
      expect(text()).toBe('Lamp 1 1');
    },
  );

  it('takes serverState to have what a late boundary dispatches as it renders', async () => {
    const { Wait, open } = createGate();
    function Page() {
      Wait();
      const dispatch = useDispatch();
      useState(() => dispatch(add()));
      return <Connected />;
    }
    await hydrate(
      '<!--$--><b>2</b><!--/$-->',
      <Provider store={makeStore(2)} serverState={{ counter: 2 }}>
        <Suspense>
          <Page />
        </Suspense>
      </Provider>,
    );
    await open();
    expect(text()).toBe('3');
  });

  it('matches in a boundary that hydrates after an action', async () => {
    const ui = (store, Wait) => (
      <Provider store={store}>
        <Connected />
        <Suspense>
          <Wait />
          {readers}
        </Suspense>
      </Provider>
    );
    const slow = createGate();
    const streaming = stream(ui(makeStore(1), slow.Wait));
    await slow.open();

    const store = makeStore(1);
    const { Wait, open } = createGate();
    await hydrate(await streaming, ui(store, Wait));
    const served = document.querySelector('i');
    // React 18 gives up hydrating a boundary when a context above it changes urgently.
    const needsTransition = name === 'ConcurrentProvider' && version.startsWith('18');
    const dispatch = () => store.dispatch(add());
    await act(async () => (needsTransition ? startTransition(dispatch) : void dispatch()));
    await open();
    expect(text()).toBe('2222');
    expect(document.querySelector('i')).toBe(served);
  });
});

describe.each(owningProviders)('%s', (_, Provider) => {
  it("hydrates a second root from the server's state, after the first has changed", async () => {
    const store = makeStore(1);
    const ui = (
      <Provider store={store} serverState={{ counter: 1 }}>
        <Connected />
      </Provider>
    );
    render(ui);
    send(store, add());
    await hydrate('<b>1</b>', ui);
    expect(text()).toBe('22');
  });

  it('keeps requests apart with the function form, and calls no onload', async () => {
    const onload = jest.fn();
    const { Wait, open } = createGate();
    const pages = [1, 2].map((value) =>
      stream(
        <Provider store={() => Object.assign(makeStore(value), { onload })}>
          <Suspense>
            <Wait />
            <Connected />
          </Suspense>
        </Provider>,
      ),
    );
    await open();
    expect(await Promise.all(pages)).toEqual([
      expect.stringContaining('<b>1</b>'),
      expect.stringContaining('<b>2</b>'),
    ]);
    expect(onload).not.toHaveBeenCalled();
  });
});

it('lets the drop-in Provider show what an ancestor dispatches while the server renders', () => {
  const Loader = connect()(
    class extends Component {
      constructor(props) {
        super(props);
        props.dispatch(add());
      }
      render = () => <Connected />;
    },
  );
  expect(
    renderToString(
      <SharingProvider store={makeStore(1)}>
        <Loader />
      </SharingProvider>,
    ),
  ).toBe('<b>2</b>');
});
