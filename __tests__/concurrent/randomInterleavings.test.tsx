// One page twice in one root: on ConcurrentProvider, and on a plain useReducer in a context.
// They get the same moves in the same lanes, so every commit must show the same in both. The test
// drives React's scheduler, so that moves land in the middle of a render.
import { configureStore, freeze } from '@reduxjs/toolkit';
import fc from 'fast-check';
import { connect, createStore, hookduxEnhancer, useSelector } from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import * as React from 'react';
import { flushSync } from 'react-dom';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import * as Scheduler from 'scheduler';
import { captureConsole, deferred } from '../support';
import { seedOr } from '../support/seed';
import { tracked } from '../support/tracking';

const Tracked = tracked(ConcurrentProvider);
jest.mock('scheduler', () => jest.requireActual('scheduler/unstable_mock'));

const {
  createContext,
  Fragment,
  memo,
  Profiler,
  startTransition,
  StrictMode,
  Suspense,
  useContext,
  useReducer,
  useState,
  useTransition,
} = React;
const Activity = React.Activity ?? (({ mode, children }) => mode === 'visible' && children);

const first = freeze(
  {
    a: 0,
    b: 0,
    page: 0,
    tick: 0,
    ui: { a: 0, b: 0 },
    rows: Array.from({ length: 40 }, () => ({ n: 0 })),
  },
  true,
);
function reducer(state = first, { type, key, n }) {
  if (type === 'set') return { ...state, [key]: n };
  if (type === 'add') return { ...state, [key]: (state[key] + n + 1) % 4 };
  if (type === 'note') return { ...state, b: n, ui: { ...state.ui, [key]: state.a } };
  if (type === 'copy') return { ...state, a: state.b };
  if (type === 'tick') return { ...state, tick: state.tick + 1 };
  if (type === 'row')
    return { ...state, rows: freeze(state.rows.with(n, { n: state.rows[n].n + 1 }), true) };
  return state;
}

const selectors = [
  (s) => s.a,
  (s) => Number(s.a > 0 && s.b === 0),
  (s, { pick }) => s[pick % 2 ? 'a' : 'b'],
  (s, { pick }) => s.rows[pick].n,
  (s) => [s.b, s.rows[1].n],
  (s) => s.page,
  (s, { pick }) => s.ui[pick % 2 ? 'a' : 'b'],
];

const Oracle = createContext(null);
const viaContext = (select, View) =>
  memo(function Reader(props) {
    return <View {...props} value={select(useContext(Oracle), props)} />;
  });
const viaHook = (select, View) =>
  memo(function Reader(props) {
    return <View {...props} value={useSelector((state) => select(state, props))} />;
  });
const viaConnect = (select, View) =>
  connect((state, props) => ({ value: select(state, props) }))(View);

function createPage([bindA, bindB], waitForPage, Boundary) {
  // The scheduler counts these, and can pause a transition after any of them.
  const Text = ({ value }) => (log('rendered'), (<i>{String(value)};</i>));
  const leaves = [bindA, bindB].flatMap((bind) => selectors.map((select) => bind(select, Text)));
  const group = (pick) => leaves.map((Leaf, key) => <Leaf key={key} pick={pick} />);
  const Parent = bindB(
    (s) => s.b,
    ({ value }) => group(value),
  );
  const HookParent = bindA(
    (s) => s.a,
    ({ value }) => value !== 1 && group(value),
  );
  const Slow = bindA(
    (s) => s.page,
    ({ value }) => (waitForPage(value), group(0)),
  );

  return function Page({ pick, showsMore, isHidden }) {
    return (
      <>
        {group(pick)}
        <Parent />
        <HookParent />
        {showsMore && [group(1), <Parent key="parent" />]}
        <Boundary>
          <Slow />
        </Boundary>
        <Activity mode={isHidden ? 'hidden' : 'visible'}>{group(2)}</Activity>
      </>
    );
  };
}

const move = fc.record({
  type: fc.constantFrom(
    ...['set', 'set', 'add', 'copy', 'note', 'row', 'page', 'page'],
    ...['pick', 'showsMore', 'showsMore', 'isHidden', 'learn', 'open', 'finish'],
  ),
  key: fc.constantFrom('a', 'b'),
  n: fc.nat(2),
  lane: fc.constantFrom('sync', 'default', 'transition', 'transition', 'action'),
});
/** After its moves, a step lets React render `work` leaves, or everything. */
const steps = fc.array(
  fc.record({
    moves: fc.array(move, { minLength: 1, maxLength: 3 }),
    work: fc.constantFrom(0, 1, 5, 30, 100, Infinity, Infinity),
  }),
  { minLength: 6, maxLength: 14 },
);
const setUp = fc.record({
  hydrates: fc.boolean(),
  isStrict: fc.boolean(),
  tracking: fc.constantFrom(true, true, false),
  boundary: fc.constantFrom('below', 'below', 'above'),
});

const Waiting = ({ children }) => (
  <article>
    <Suspense fallback={<i>wait;</i>}>{children}</Suspense>
  </article>
);
const visibleText = (section, selector) =>
  [...section.querySelectorAll(selector)]
    .filter((cell) => cell.style.display !== 'none')
    .map((cell) => cell.textContent)
    .join('');

// React 18's mock has other names.
const log = Scheduler.log ?? Scheduler.unstable_yieldValue;
const clearLog = Scheduler.unstable_clearLog ?? Scheduler.unstable_clearYields;
const hasWork = Scheduler.unstable_hasPendingWork ?? Scheduler.unstable_getFirstCallbackNode;

async function flushMicrotasks() {
  for (let n = 0; n < 10; n++) await null;
}

/** Returns whether a render was left unfinished. */
async function work(leaves) {
  await flushMicrotasks();
  clearLog();
  if (leaves === Infinity) {
    do {
      Scheduler.unstable_flushAllWithoutAsserting();
      // React delays the commit that ends a fallback.
      jest.advanceTimersByTime(1000);
      await flushMicrotasks();
    } while (hasWork());
  } else if (leaves > 0) {
    Scheduler.unstable_flushNumberOfYields(leaves);
  }
  return clearLog().length > 0 && hasWork();
}

/** Returns how many renders were left unfinished. */
async function play(store, steps, { hydrates, isStrict, tracking, boundary }) {
  // Each visit is to a new page, which suspends until the next `open`.
  const pages = { last: 0, lastOpen: 0, loading: deferred() };
  function waitForPage(page) {
    if (page > pages.lastOpen) throw pages.loading.promise;
  }
  const [Above, Below] = boundary === 'above' ? [Waiting, Fragment] : [Fragment, Waiting];
  const [Ours, Theirs] = [
    [viaHook, viaConnect],
    [viaContext, viaContext],
  ].map((binds) => memo(createPage(binds, waitForPage, Below)));
  const container = document.createElement('div');
  const mismatches = [];
  const controls = {};
  let isPending = false;

  function compare() {
    const sections = [...container.querySelectorAll('section')];
    // Once its data is in, a boundary is revealed by any render inside it. The context gives the
    // oracle more of those, so it may be revealed a commit earlier. docs/concurrent.md says so.
    const waits = sections.map((section) => visibleText(section, 'i').includes('wait'));
    const selector = pages.isRevealing && waits[0] && !waits[1] ? 'i:not(article i)' : 'i';
    const [ours, theirs] = sections.map((section) => visibleText(section, selector));
    if (ours === undefined || ours !== theirs) mismatches.push({ ours, theirs });
  }
  function OracleProvider({ children }) {
    const [state, dispatch] = useReducer(reducer, first);
    controls.dispatch = dispatch;
    return <Oracle.Provider value={state}>{children}</Oracle.Provider>;
  }
  // The props come from below the Providers, so that an urgent render need not include those.
  const setters = {};
  function Page({ Kind, name }) {
    const [props, setProps] = useState({ pick: 0 });
    setters[name] = setProps;
    return <Kind {...props} />;
  }
  function Pending() {
    [isPending, controls.start] = useTransition();
  }
  const Mode = isStrict ? StrictMode : Fragment;
  const app = (
    <Mode>
      <Profiler id="app" onRender={compare}>
        <Pending />
        <section>
          <Above>
            <Tracked store={store} tracking={tracking} stabilityCheck="never">
              <Page Kind={Ours} name="ours" />
            </Tracked>
          </Above>
        </section>
        <section>
          <Above>
            <OracleProvider>
              <Page Kind={Theirs} name="theirs" />
            </OracleProvider>
          </Above>
        </section>
      </Profiler>
    </Mode>
  );
  if (hydrates) container.innerHTML = renderToString(app);
  const root = hydrates ? hydrateRoot(container, app) : createRoot(container);
  if (!hydrates) root.render(app);
  await work(Infinity);

  const dispatch = (action) => (store.dispatch(action), controls.dispatch(action));
  let request = deferred();
  function perform({ type, key, n }) {
    if (type === 'page') dispatch({ type: 'set', key: 'page', n: n && ++pages.last });
    else if (type === 'pick' || type === 'showsMore' || type === 'isHidden') {
      for (const set of Object.values(setters)) set((props) => ({ ...props, [type]: n }));
    } else dispatch({ type, key, n });
  }
  function finish() {
    request.resolve();
    request = deferred();
  }
  async function open() {
    // If a promise resolves while a render is paused, even two oracles can end up different.
    await work(Infinity);
    pages.loading.resolve();
    Object.assign(pages, { lastOpen: pages.last, loading: deferred(), isRevealing: true });
  }

  let unfinished = 0;
  try {
    for (const { moves, work: leaves } of steps) {
      for (const move of moves) {
        if (move.lane === 'sync') flushSync(() => perform(move));
        else if (move.lane === 'default') perform(move);
        else if (move.lane === 'transition' || !React.use) startTransition(() => perform(move));
        else controls.start(async () => (perform(move), await request.promise));
      }
      const { type } = moves[0];
      for (let n = 0; type === 'learn' && n < 5; n++) flushSync(() => dispatch({ type: 'tick' }));
      if (type === 'finish') finish();
      if (type === 'open') await open();
      if (await work(leaves)) unfinished++;
      // While an action is pending, React may keep the oracle's fallback too, although its data is in.
      const isOracleWaiting = visibleText(container.lastChild, 'i').includes('wait');
      if (leaves === Infinity && !isOracleWaiting) pages.isRevealing = false;
    }
  } finally {
    finish();
    await open();
    await work(Infinity);
    pages.isRevealing = false;
    compare();
    root.unmount();
  }
  expect([mismatches[0], isPending]).toEqual([undefined, false]);
  return unfinished;
}

const stepsOf = (steps) =>
  steps.map(([work, ...moves]) => ({
    work,
    moves: moves.map(([type, n, lane]) => ({ type, key: 'a', n, lane })),
  }));

// React reveals the hidden tree in a render that leaves out the updates made inside it.
const revealing = stepsOf([
  [Infinity, ['page', 1, 'transition'], ['isHidden', 1, 'default']],
  [Infinity, ['set', 0, 'action'], ['set', 0, 'default']],
  [Infinity, ['isHidden', 0, 'transition'], ['set', 0, 'default']],
  ...Array(4).fill([Infinity, ['set', 0, 'default']]),
  [Infinity, ['set', 1, 'action']],
]);

// An urgent dispatch shows a fallback. While a transition renders, an urgent update mounts readers.
const mountingInTransition = stepsOf([
  [0, ['page', 1, 'sync']],
  [1, ['set', 1, 'transition']],
  [Infinity, ['showsMore', 1, 'sync']],
]);

// React tries the action's lane in the suspended tree, and skips the updates that were made there.
const hiddenProvider = stepsOf([
  [0, ['set', 0, 'transition'], ['page', 1, 'sync']],
  [100, ['row', 0, 'action'], ['set', 0, 'sync']],
  [0, ['set', 0, 'sync']],
]);

beforeEach(() => jest.useFakeTimers({ doNotFake: ['queueMicrotask', 'nextTick'] }));
afterEach(() => jest.useRealTimers());

it.each([
  ['its own store', 11, () => createStore(reducer)],
  [
    "Toolkit's store",
    12,
    () =>
      configureStore({
        reducer,
        middleware: () => [],
        enhancers: (defaults) => defaults().concat(hookduxEnhancer()),
      }),
  ],
])('commits what a useReducer does, with %s', async (_, seed, makeStore) => {
  jest.replaceProperty(globalThis, 'IS_REACT_ACT_ENVIRONMENT', false);
  const errors = captureConsole();
  let unfinished = 0;
  await fc.assert(
    fc.asyncProperty(steps, setUp, async (steps, setUp) => {
      unfinished += await play(makeStore(), steps, setUp);
    }),
    {
      seed: seedOr(seed),
      numRuns: 100,
      examples: [
        [revealing, { tracking: true }],
        [mountingInTransition, { tracking: true }],
        [hiddenProvider, { tracking: true, boundary: 'above' }],
      ],
    },
  );
  expect(unfinished).toBeGreaterThan(20);
  // Only a test has the server's renderer and the browser's share a context.
  expect(errors.find((error) => !error.includes('multiple renderers'))).toBeUndefined();
});
