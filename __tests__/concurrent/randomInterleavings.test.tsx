// One page twice in one root: on ConcurrentProvider, and on a plain useReducer in a context.
// They get the same moves in the same lanes, so every commit must show the same in both.
import { configureStore, freeze } from '@reduxjs/toolkit';
import { act, render } from '@testing-library/react';
import fc from 'fast-check';
import { connect, createStore, hookduxEnhancer, useSelector } from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import * as React from 'react';
import { renderToString } from 'react-dom/server';
import { captureConsole, createGate, deferred } from '../support';

const {
  createContext,
  memo,
  Profiler,
  startTransition,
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

function createPage([bindA, bindB], gates) {
  const Text = ({ value }) => <i>{String(value)};</i>;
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
    ({ value }) => (value > 0 && gates.current.Wait(), group(0)),
  );

  return function Page({ pick, showsMore, isHidden }) {
    return (
      <section>
        {group(pick)}
        <Parent />
        <HookParent />
        {showsMore && [group(1), <Parent key="parent" />]}
        <Suspense fallback={<i>wait;</i>}>
          <Slow />
        </Suspense>
        <Activity mode={isHidden ? 'hidden' : 'visible'}>{group(2)}</Activity>
      </section>
    );
  };
}

const move = fc.record({
  type: fc.constantFrom(
    'set',
    'set',
    'add',
    'copy',
    'note',
    'row',
    'page',
    'pick',
    'showsMore',
    'isHidden',
    'learn',
    'open',
    'finish',
  ),
  key: fc.constantFrom('a', 'b'),
  n: fc.nat(2),
  lane: fc.constantFrom('urgent', 'urgent', 'transition', 'transition', 'action'),
});
const batches = fc.array(fc.array(move, { minLength: 1, maxLength: 3 }), {
  minLength: 6,
  maxLength: 14,
});

const setUp = fc.record({
  hydrates: fc.boolean(),
  isStrict: fc.boolean(),
  tracking: fc.constantFrom(true, true, false),
});

async function play(store, batches, { hydrates, isStrict, tracking }) {
  const gates = { current: createGate() };
  const [Ours, Theirs] = [
    [viaHook, viaConnect],
    [viaContext, viaContext],
  ].map((binds) => memo(createPage(binds, gates)));
  const container = document.body.appendChild(document.createElement('div'));
  const mismatches = [];
  const controls = {};
  let isPending = () => false;

  function compare() {
    const [ours, theirs] = [...container.querySelectorAll('section')].map((page) =>
      [...page.querySelectorAll('i')]
        .filter((cell) => cell.style.display !== 'none')
        .map((cell) => cell.textContent)
        .join(''),
    );
    if (ours !== theirs) mismatches.push({ ours, theirs });
  }
  function OracleProvider({ children }) {
    const [state, dispatch] = useReducer(reducer, first);
    controls.dispatch = dispatch;
    return <Oracle.Provider value={state}>{children}</Oracle.Provider>;
  }
  function Pages() {
    const [props, setProps] = useState({ pick: 0 });
    [isPending, controls.start] = useTransition();
    controls.setProps = setProps;
    return [<Ours key="ours" {...props} />, <Theirs key="theirs" {...props} />];
  }
  const app = (
    <Profiler id="app" onRender={compare}>
      <ConcurrentProvider store={store} tracking={tracking} stabilityCheck="never">
        <OracleProvider>
          <Pages />
        </OracleProvider>
      </ConcurrentProvider>
    </Profiler>
  );
  if (hydrates) container.innerHTML = renderToString(app);
  const { unmount } = await act(async () =>
    render(app, { container, hydrate: hydrates, reactStrictMode: isStrict }),
  );

  const dispatch = (action) => (store.dispatch(action), controls.dispatch(action));
  let request = deferred();
  function perform({ type, key, n }) {
    if (type === 'page') dispatch({ type: 'set', key: 'page', n });
    else if (type === 'pick' || type === 'showsMore' || type === 'isHidden')
      controls.setProps((props) => ({ ...props, [type]: n }));
    else dispatch({ type, key, n });
  }
  async function finish() {
    await act(async () => request.resolve());
    request = deferred();
  }

  try {
    for (const moves of batches) {
      await act(async () => {
        for (const move of moves) {
          if (move.lane === 'urgent') perform(move);
          else if (move.lane === 'transition' || !React.use) startTransition(() => perform(move));
          else controls.start(async () => (perform(move), await request.promise));
        }
      });
      const { type } = moves[0];
      for (let n = 0; type === 'learn' && n < 5; n++)
        await act(async () => dispatch({ type: 'tick' }));
      if (type === 'finish') await finish();
      if (type === 'open') await gates.current.open();
    }
  } finally {
    await finish();
    await gates.current.open();
    compare();
    unmount();
    container.remove();
  }
  expect([mismatches[0], isPending]).toEqual([undefined, false]);
}

// React reveals the hidden tree in a render that leaves out the updates made inside it.
const revealing = [
  [
    ['page', 1, 'transition'],
    ['isHidden', 1, 'urgent'],
  ],
  [
    ['set', 0, 'action'],
    ['set', 0, 'urgent'],
  ],
  [
    ['isHidden', 0, 'transition'],
    ['set', 0, 'urgent'],
  ],
  ...Array(4).fill([['set', 0, 'urgent']]),
  [['set', 1, 'action']],
].map((moves) => moves.map(([type, n, lane]) => ({ type, key: 'a', n, lane })));

function hideInternals() {
  // React then warns of large transitions.
  captureConsole('warn');
  const react = jest.requireActual('react');
  for (const name of Object.keys(react))
    if (name.includes('INTERNALS')) jest.replaceProperty(react, name, undefined);
}

it.each([
  ['its own store', () => createStore(reducer)],
  ["React's internals out of reach", () => (hideInternals(), createStore(reducer))],
  [
    "Toolkit's store",
    () =>
      configureStore({
        reducer,
        middleware: () => [],
        enhancers: (defaults) => defaults().concat(hookduxEnhancer()),
      }),
  ],
])('commits what a useReducer does, with %s', async (_, makeStore) => {
  const errors = captureConsole();
  await fc.assert(
    fc.asyncProperty(batches, setUp, (batches, setUp) => play(makeStore(), batches, setUp)),
    { seed: 11, numRuns: 60, examples: [[revealing, { tracking: true }]] },
  );
  // Only a test has the server's renderer and the browser's share a context.
  expect(errors.find((error) => !error.includes('multiple renderers'))).toBeUndefined();
});
