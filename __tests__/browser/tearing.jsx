import { configureStore } from '@reduxjs/toolkit';
import { connect, createStore, hookduxEnhancer, useSelector, useStore } from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import { memo, startTransition, useDeferredValue, useLayoutEffect, useState, version } from 'react';
import { createRoot } from 'react-dom/client';

const reducer = { count: (state = 0, { type }) => (type === 'add' ? state + 1 : state) };
const stores = {
  hookdux: () => createStore(reducer),
  Toolkit: () =>
    configureStore({
      reducer,
      middleware: () => [],
      enhancers: (defaults) => defaults().concat(hookduxEnhancer()),
    }),
};
let store;
const add = () => void store.dispatch({ type: 'add' });
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const cells = () => [...document.querySelectorAll('b')].map((cell) => cell.textContent);
const commits = new Set();
let setShowsMore;

function Slow({ count }) {
  for (const end = performance.now() + 20; performance.now() < end;);
  useLayoutEffect(() => void commits.add([...new Set(cells())].join()));
  return <b>{count}</b>;
}
const kinds = [
  memo(function WithStore() {
    return <Slow count={useStore().state.count} />;
  }),
  memo(function WithSelector() {
    return <Slow count={useSelector((state) => state.count)} />;
  }),
  connect(({ count }) => ({ count }))(Slow),
];
const group = [...kinds, ...kinds, ...kinds].map((Kind, key) => <Kind key={key} />);

function Page() {
  const [showsMore, set] = useState(false);
  const showsDeferred = useDeferredValue(showsMore);
  setShowsMore = set;
  return (
    <>
      {group}
      {showsMore && group}
      {showsDeferred && group}
    </>
  );
}

window.run = async (name) => {
  store = stores[name]();
  createRoot(document.body.appendChild(document.createElement('div'))).render(
    <ConcurrentProvider store={store}>
      <Page />
    </ConcurrentProvider>,
  );
  while (!setShowsMore) await pause(10);
  const inTransition = (move) => () => startTransition(move);
  const [show, hide] = [true, false].map((value) => () => setShowsMore(value));
  // Each move fires from a timer, while the render that the last one began is under way.
  for (const move of [
    inTransition(add),
    show,
    add,
    inTransition(add),
    hide,
    inTransition(show),
    add,
    inTransition(add),
    add,
  ]) {
    move();
    await pause(50);
  }
  const last = String(store.getState().count);
  while (cells().length < 27 || cells()[0] !== last) await pause(50);
  return { version, commits: [...commits] };
};
