// Sub-apps with real sagas and thunks are mounted, hidden, suspended, replaced and unmounted, while
// their components dispatch at every stage of their lives. React's own scheduler runs them.
import fc from 'fast-check';
import { connect, createStore, useSelector } from 'hookdux';
import { useStore } from 'hookdux/react-redux';
import * as React from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import createSagaMiddleware from 'redux-saga';
import { takeEvery } from 'redux-saga/effects';
import { thunk } from 'redux-thunk';
import { add, counter, deferred, modes, owningProviders, settle } from '../support';
import { seedOr } from '../support/seed';

const { Component, Suspense, useEffect, useLayoutEffect } = React;
const Activity = React.Activity ?? (({ children }) => children);
const NAMES = ['first', 'second'];

async function play(Provider, Mode, { kind, steps }) {
  const [sent, heard] = [[], []];
  /** The stores whose `onload` has run and whose clean-up has not. */
  const loaded = new Set();
  const loadedTasks = [];

  function makeStore() {
    const saga = createSagaMiddleware();
    const store = createStore({ counter }, { middlewares: [thunk, saga] });
    const start = () =>
      saga.run(function* () {
        yield takeEvery('said', ({ text }) => heard.push(text));
      });
    // A factory's saga starts with its store. A store that is mounted again needs a new one.
    let task = start();
    store.onload = ({ getState }) => {
      if (!task.isRunning()) task = start();
      loadedTasks.push(task);
      loaded.add(getState);
      return () => (loaded.delete(getState), task.cancel());
    };
    return store;
  }

  const store = kind === 'factory' ? makeStore : makeStore();
  function say(dispatch, stage) {
    const text = `${stage} ${sent.length}`;
    // Between a shared store's lives no saga runs, so a constructor there has no listener.
    if (kind === 'shared' && stage === 'constructor' && loaded.size === 0 && loadedTasks.length > 0)
      return;
    sent.push(text);
    dispatch((dispatch) => dispatch({ type: 'said', text }));
  }

  const Class = connect()(
    class extends Component {
      constructor(props) {
        super(props);
        say(props.dispatch, 'constructor');
      }
      componentDidMount = () => say(this.props.dispatch, 'mount');
      componentDidUpdate = () => say(this.props.dispatch, 'update');
      componentWillUnmount = () => say(this.props.dispatch, 'unmount');
      render = () => null;
    },
  );

  function Hooks() {
    const store = useStore();
    useLayoutEffect(
      () => (say(store.dispatch, 'layout'), () => say(store.dispatch, 'layout clean-up')),
      [store],
    );
    useEffect(
      () => (say(store.dispatch, 'effect'), () => say(store.dispatch, 'clean-up')),
      [store],
    );
    return <b onClick={() => store.dispatch(add())}>{useSelector((state) => state.counter)}</b>;
  }

  function Lazy() {
    const store = useStore();
    useEffect(() => store.addReducer('lazy', counter), [store]);
    return <i>{useSelector((state) => String('lazy' in state))}</i>;
  }

  function Wait({ gate }) {
    if (gate) throw gate.promise;
  }

  function SubApp({ life, mode, gate, lazy, turn }) {
    return (
      <Activity mode={mode}>
        <Suspense>
          <Provider key={life} store={store}>
            <Class turn={turn} />
            <Hooks />
            {lazy.map((isShown, key) => isShown && <Lazy key={key} />)}
            <Wait gate={gate} />
          </Provider>
        </Suspense>
      </Activity>
    );
  }

  const container = document.createElement('div');
  const root = createRoot(container);
  const apps = {};
  const show = () =>
    root.render(
      <Mode>
        {NAMES.map((name) => (
          <p key={name} id={name}>
            {apps[name] && <SubApp {...apps[name]} />}
          </p>
        ))}
      </Mode>,
    );
  flushSync(show);

  for (const { move, names, slot, isSync } of steps) {
    const fresh = [];
    for (const name of names) {
      const app = apps[name];
      const isOnScreen = app?.mode === 'visible' && !app.gate;
      if (!app) apps[name] = { life: 0, mode: 'visible', lazy: [true, false], turn: 0 };
      else if (move === 'unmount') delete apps[name];
      else if (move === 'hide') app.mode = app.mode === 'hidden' ? 'visible' : 'hidden';
      else if (move === 'suspend') app.gate = app.gate ? undefined : deferred();
      else if (move === 'replace' && isOnScreen) app.life++;
      else if (move === 'lazy') app.lazy = app.lazy.with(slot, !app.lazy[slot]);
      else app.turn++;
      if (!app || (move === 'replace' && isOnScreen)) fresh.push(name);
    }
    // React 18 waits a while before it commits a fallback, unless the update is synchronous.
    const mayWait = React.version.startsWith('18') && Object.values(apps).some(({ gate }) => gate);
    if (isSync || mayWait) flushSync(show);
    else show();
    await settle();

    expect(heard).toEqual(sent);
    const mounted = Object.keys(apps).length;
    expect(loaded.size).toBe({ factory: mounted, shared: Math.min(mounted, 1) }[kind]);
    for (const [name, { mode, gate }] of Object.entries(apps)) {
      if (mode === 'hidden' || gate) continue;
      const part = container.querySelector(`#${name}`);
      const counts = part.querySelector('b');
      if (fresh.includes(name) && kind !== 'shared') expect(counts.textContent).toBe('0');
      for (const lazy of part.querySelectorAll('i')) expect(lazy.textContent).toBe('true');
      counts.click();
    }
    await settle();
  }

  root.unmount();
  await settle();
  expect(heard).toEqual(sent);
  expect([loaded.size, loadedTasks.filter((task) => task.isRunning())]).toEqual([0, []]);
}

const world = fc.record({
  kind: fc.constantFrom('factory', 'shared'),
  steps: fc.array(
    fc.record({
      move: fc.constantFrom('unmount', 'hide', 'suspend', 'replace', 'lazy', 'lazy', 'render'),
      names: fc.subarray(NAMES, { minLength: 1 }),
      slot: fc.nat(1),
      isSync: fc.boolean(),
    }),
    { minLength: 4, maxLength: 12, size: 'max' },
  ),
});

beforeAll(() => void (globalThis.IS_REACT_ACT_ENVIRONMENT = false));

describe.each(owningProviders)('under %s', (_, Provider) => {
  it.each(modes)('hears every action, starts afresh and leaves nothing, %s', (_, Mode) =>
    fc.assert(
      fc.asyncProperty(world, (world) => play(Provider, Mode, world)),
      { seed: seedOr(36), numRuns: 60 },
    ),
  );
});
