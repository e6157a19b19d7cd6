import * as hookdux from 'hookdux';
import * as dropIn from 'hookdux/redux';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import * as redux from 'redux';
import { shapes } from './shapes.jsx';
import { subjects } from './subjects.jsx';

const median = (samples) => samples.toSorted((a, b) => a - b)[samples.length >> 1];
const heap = () => (globalThis.gc(), performance.memory.usedJSHeapSize);
function time(run) {
  const start = performance.now();
  run();
  return performance.now() - start;
}

function mount(name, shape, size) {
  const { reducers, tree } = shapes[shape](size);
  const { Root, bind, dispatch } = subjects[name](reducers);
  const element = <Root>{tree(bind)}</Root>;
  // Detached, so that layout and paint are no part of the cost.
  const container = document.createElement('div');
  const root = createRoot(container);
  const before = heap();
  const costs = { mount: time(() => flushSync(() => root.render(element))) };
  costs.heap = (heap() - before) / size;
  return { dispatch, container, costs, unmount: () => time(() => flushSync(() => root.unmount())) };
}

/** The cost of each kind of work in ms, and of the heap in bytes per component. */
window.measure = (name, shape, size, works) => {
  const { dispatch, container, costs, unmount } = mount(name, shape, size);
  let total = 0;
  let id = 0;
  const one = () => (total++, dispatch({ type: 'one', id: (id = (id + 7919) % size) }));
  const perform = {
    one,
    unread: () => dispatch({ type: 'unread' }),
    all: () => ((total += size), dispatch({ type: 'all' })),
    burst: () => Array.from({ length: 1000 }, one),
  };
  for (const [work, samples] of Object.entries(works)) {
    costs[work] = median(
      Array.from({ length: samples }, () => time(() => flushSync(perform[work]))),
    );
  }
  const cells = [...container.querySelectorAll('i')];
  const shown = cells.reduce((sum, cell) => sum + Number(cell.textContent), 0);
  if (cells.length !== size || shown !== total)
    throw new Error(`${name} shows ${shown}, not ${total}`);
  return { ...costs, unmount: unmount() };
};

/** The cost in ms of 200,000 dispatches to ten slices, with one listener and no React. */
window.measureBare = (name) => {
  const slice =
    (n) =>
    (state = 0, { id }) =>
      id === n ? state + 1 : state;
  const reducers = Object.fromEntries(
    Array.from({ length: 10 }, (_, n) => [`slice${n}`, slice(n)]),
  );
  const library = { redux, 'drop-in': dropIn }[name];
  const store = library
    ? library.createStore(library.combineReducers(reducers))
    : hookdux.createStore(reducers);
  store.subscribe(store.getState);
  const ms = time(() => {
    for (let n = 0; n < 200_000; n++) store.dispatch({ type: 'one', id: n % 10 });
  });
  if (store.getState().slice9 !== 20_000) throw new Error(`${name} lost dispatches`);
  return { bare: ms };
};

/** How many bytes the heap gains over many dispatches, and over many mounts, once warm. */
window.measureLeaks = async (name) => {
  const { reducers, tree } = shapes.slices(100);
  const { Root, bind, dispatch } = subjects[name](reducers);
  const [root, children] = [createRoot(document.createElement('div')), tree(bind)];
  const remount = (key) =>
    flushSync(() =>
      root.render(
        <Root>
          <div key={key}>{children}</div>
        </Root>,
      ),
    );
  async function heapAfter(count, step) {
    for (let n = 0; n < count; n++) step(n);
    // React leaves a microtask behind each update.
    await new Promise((resolve) => setTimeout(resolve, 100));
    return heap();
  }
  async function growth(count, step) {
    const before = await heapAfter(count / 5, step);
    return (await heapAfter(count, step)) - before;
  }
  return {
    mounts: await growth(1000, remount),
    dispatches: await growth(100_000, (n) =>
      flushSync(() => dispatch({ type: 'one', id: n % 100 })),
    ),
  };
};
