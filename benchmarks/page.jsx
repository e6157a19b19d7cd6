import * as hookdux from 'hookdux';
import * as dropIn from 'hookdux/redux';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import * as redux from 'redux';
import { app } from './appTask.jsx';
import { busy } from './busyTask.jsx';
import { heap, time } from './measure.js';
import { saving } from './savingTask.js';
import { shapes } from './shapes.jsx';
import { subjects } from './subjects.jsx';

function repeat(count, step) {
  for (let n = 0; n < count; n++) step(n);
}

/**
 * Each task takes a subject's name, and returns the steps that the runner calls in turn. A step
 * returns a cost, or a list of them, by name: times in ms, and heap in bytes.
 */
const tasks = { app, tree, busy, bare, mutation, leaks, saving };
window.prepare = (task, ...args) => void (window.steps = tasks[task](...args));

function createApp(name, shape, size) {
  const { reducers, tree } = shapes[shape](size);
  const { Root, bind, dispatch } = subjects[name](reducers);
  const element = <Root>{tree(bind)}</Root>;
  // Detached, so that layout and paint are no part of the cost.
  const container = document.createElement('div');
  const root = createRoot(container);
  return {
    dispatch,
    container,
    root,
    total: 0,
    render: () => flushSync(() => root.render(element)),
  };
}

function tree(name, shape, size) {
  // As in a real app, something stays mounted. With no instance left, a forced collection would
  // drop a library's hidden classes, and its optimized code with them.
  window.shell = createApp(name, shape, 100);
  window.shell.render();

  let app;
  let heapBefore;
  let id = 0;
  const one = () => {
    app.total++;
    app.dispatch({ type: 'one', id: (id = (id + 7919) % size) });
  };
  const unread = () => app.dispatch({ type: 'unread' });
  const works = {
    one,
    unread,
    mixed: () => (one(), unread()),
    all() {
      app.total += size;
      app.dispatch({ type: 'all' });
    },
    burst: () => repeat(1000, one),
  };
  const timeEach = (work, length) =>
    Array.from({ length }, () => time(() => flushSync(works[work])));

  return {
    mount() {
      app = createApp(name, shape, size);
      heapBefore = heap();
      const mount = time(app.render);
      return { mount, heap: (heap() - heapBefore) / size };
    },
    learn: (length) => ({
      slowest: Math.max(...timeEach('unread', length), ...timeEach('one', length)),
    }),
    weigh: () => ({ 'learnt heap': (heap() - heapBefore) / size }),
    batch: (work, length) => ({ [work]: timeEach(work, length) }),
    unmount() {
      const cells = [...app.container.querySelectorAll('i')];
      const shown = cells.reduce((sum, cell) => sum + Number(cell.textContent), 0);
      if (cells.length !== size || shown !== app.total) {
        throw new Error(`${name} shows ${shown}, not ${app.total}`);
      }
      return { unmount: time(() => flushSync(() => app.root.unmount())) };
    },
  };
}

/** 20,000 dispatches to ten slices, with one listener and no React. */
function bare(name) {
  const slice =
    (n) =>
    (state = 0, { id }) =>
      id === n ? state + 1 : state;
  const reducers = Object.fromEntries(
    Array.from({ length: 10 }, (_, n) => [`slice${n}`, slice(n)]),
  );
  const library = { redux, 'drop-in': dropIn }[name];

  return {
    run() {
      const store = library
        ? library.createStore(library.combineReducers(reducers))
        : hookdux.createStore(reducers);
      store.subscribe(store.getState);
      const ms = time(() => repeat(20_000, (n) => store.dispatch({ type: 'one', id: n % 10 })));
      if (store.getState().slice9 !== 2000) throw new Error(`${name} lost dispatches`);
      return { bare: ms };
    },
  };
}

/** Dispatches that change a counter beside `size` rows, in an array or in a table by id. */
function mutation(name, size) {
  const list = Array.from({ length: size }, (_, id) => ({ id, title: `Row ${id}` }));
  const makeStore = (rows) => {
    const reducers = { rows: () => rows, count: (count = 0) => count + 1 };
    return name === 'redux'
      ? redux.legacy_createStore(redux.combineReducers(reducers))
      : hookdux.createStore(reducers);
  };
  const stores = {
    array: makeStore(list),
    table: makeStore(Object.fromEntries(list.map((row) => [`id${row.id}`, row]))),
  };
  const timeEach = (store) =>
    Array.from({ length: 2000 }, () => time(() => store.dispatch({ type: 'add' })));
  return { run: () => ({ array: timeEach(stores.array), table: timeEach(stores.table) }) };
}

/** What the heap gains over 1,000 mounts of 100 components, and over 100,000 dispatches. */
function leaks(name) {
  const { reducers, tree } = shapes.slices(100);
  const { Root, bind, dispatch } = subjects[name](reducers);
  const [root, children] = [createRoot(document.createElement('div')), tree(bind)];
  const remount = (key) =>
    root.render(
      <Root>
        <div key={key}>{children}</div>
      </Root>,
    );
  async function heapAfter(count, step) {
    repeat(count, (n) => flushSync(() => step(n)));
    // React leaves a microtask behind each update.
    await new Promise((resolve) => setTimeout(resolve, 100));
    return heap();
  }
  async function growth(count, step) {
    const before = await heapAfter(count / 5, step);
    return (await heapAfter(count, step)) - before;
  }

  return {
    run: async () => ({
      mounts: await growth(1000, remount),
      dispatches: await growth(100_000, (n) => dispatch({ type: 'one', id: n % 100 })),
    }),
  };
}
