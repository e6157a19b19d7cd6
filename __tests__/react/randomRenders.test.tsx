// A render that React discards or puts off changes nothing for the committed component. React's own
// scheduler runs these apps, with no `act`, and the oracle is React Redux.
import fc from 'fast-check';
import * as main from 'hookdux';
import * as dropIn from 'hookdux/react-redux';
import * as React from 'react';
import { flushSync } from 'react-dom';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import * as theirs from 'react-redux';
import { legacy_createStore } from 'redux';
import { captureConsole, deferred, holding, patch, settle } from '../support';
import { seedOr } from '../support/seed';

const { Fragment, StrictMode, Suspense, memo, startTransition, useLayoutEffect, useState } = React;
const KEYS = ['a', 'b', 'c'];
const constants = Object.fromEntries(KEYS.map((key) => [key, (state) => state[key]]));
const areNear = (a, b) => Math.abs(a - b) < 2;

/** Each reads the key `name` in its own way. */
const hooks = {
  inline: (hook, name) => hook((state) => state[name]),
  constant: (hook, name) => hook(constants[name]),
  object: (hook, name) => hook((state) => [state[name]], theirs.shallowEqual),
  near: (hook, name) => hook((state) => state[name], areNear),
  'constant and near': (hook, name) => hook(constants[name], areNear),
};

async function play({ Provider, connect, useSelector }, { isStrict, hydrates, steps }) {
  const warnings = captureConsole();
  const store = legacy_createStore(holding({ a: 0, b: 3, c: 6, other: 0 }));
  let gate, setProps;
  const objects = new Set();
  let renders = 0;
  let rendersWhilePending = 0;

  const Reader = memo(function Reader({ kind, name, turn }) {
    // The page's readers have no `turn`. They are not counted, as React Redux may leave them stale.
    if (turn !== undefined) renders++;
    const value = hooks[kind](useSelector, name);
    useLayoutEffect(() => void (kind === 'object' && objects.add(value)));
    return <i>{`${value} `}</i>;
  });
  // Its render is discarded whenever a sibling suspends.
  const Page = connect((state) => ({ a: state.a }))(({ a, tab }) => (
    <u>
      {`${a} `}
      <Reader kind="inline" name="a" tab={tab} />
      <Reader kind="constant" name="b" tab={tab} />
    </u>
  ));
  function Wait({ gate }) {
    if (gate && !gate.isOpen) throw gate.promise;
    return null;
  }
  function Dispatching({ changes }) {
    useLayoutEffect(() => void (changes && store.dispatch(patch(changes))), [changes]);
    return null;
  }
  const Activity = React.Activity ?? (({ children }) => children);
  function App() {
    const [props, set] = useState({ name: 'a', mode: 'visible', turn: 0 });
    useLayoutEffect(() => void (setProps = (next) => set((old) => ({ ...old, ...next(old) }))), []);
    const readers = (kinds) =>
      kinds.map((kind) => <Reader key={kind} kind={kind} name={props.name} turn={props.turn} />);
    return (
      <Suspense fallback={null}>
        <Dispatching changes={props.changes} />
        {readers(Object.keys(hooks))}
        <Activity mode={props.mode}>
          <b>{readers(['inline', 'constant'])}</b>
        </Activity>
        <s>{props.name}</s>
        <Page tab={props.tab} />
        <Wait gate={props.gate} />
        <Wait gate={props.tab} />
      </Suspense>
    );
  }

  const Mode = isStrict ? StrictMode : Fragment;
  const app = (
    <Mode>
      <Provider store={store} serverState={store.getState()}>
        <App />
      </Provider>
    </Mode>
  );
  const container = document.createElement('div');
  if (hydrates) {
    // React 18 warns of each layout effect on a server.
    const { error } = console;
    console.error = () => {};
    container.innerHTML = renderToString(app);
    console.error = error;
    store.dispatch(patch({ a: 2 }));
  }
  const root = hydrates ? hydrateRoot(container, app) : createRoot(container);
  if (!hydrates) root.render(app);
  await settle();

  const screens = [];
  let wasStale = false;
  for (const { kind, name, changes } of steps) {
    const rendersBefore = renders;
    if (kind === 'dispatch') store.dispatch(patch(changes));
    if (kind === 'rest') for (let n = 1; n < 8; n++) store.dispatch(patch({ other: n }));
    if (kind === 'render') setProps(({ turn }) => ({ turn: turn + 1 }));
    if (kind === 'select') setProps(() => ({ name }));
    if (kind === 'select and dispatch') setProps(() => ({ name, changes: { ...changes } }));
    if (kind === 'toggle')
      setProps(({ mode }) => ({ mode: mode === 'hidden' ? 'visible' : 'hidden' }));
    if (kind === 'transition') {
      gate = gate?.isOpen === false ? gate : { ...deferred(), isOpen: false };
      const pending = gate;
      startTransition(() => setProps(() => ({ name, gate: pending })));
    }
    if (kind === 'open' && gate) Object.assign(gate, { isOpen: true }).resolve();
    if (kind === 'visit a lazy tab') {
      flushSync(() => (store.dispatch(patch(changes)), setProps(() => ({ tab: deferred() }))));
      await settle();
      flushSync(() => setProps(() => ({ tab: undefined })));
    }
    await settle();
    // Once the fallback shows, the transition has committed.
    const isPending = gate?.isOpen === false && !container.querySelector('i[style*="none"]');
    if (kind === 'dispatch' && isPending) rendersWhilePending += renders - rendersBefore;

    // React Redux can be stale after `Activity` reveals it, so there the first readers are the oracle.
    const [inline, constant] = container.querySelectorAll(':scope > i');
    const revealed = container.querySelector('b:not([style*="none"])');
    if (revealed && Provider !== theirs.Provider) {
      expect(revealed.textContent).toBe(inline.textContent + constant.textContent);
    }
    // It can also be stale after a fallback has hidden `connect`, so there the store is the oracle.
    const page = container.querySelector('u:not([style*="none"])');
    if (page && Provider !== theirs.Provider) {
      const { a, b } = store.getState();
      expect(page.textContent).toBe(`${a} ${a} ${b} `);
    }
    const shownName = container.querySelector('s:not([style*="none"])')?.textContent;
    wasStale ||= !!shownName && inline.textContent !== `${store.getState()[shownName]} `;
    const cells = [...container.querySelectorAll(':scope > i')].map((cell) => cell.textContent);
    // What a tolerant equality function keeps depends on the order of the runs, so only its tolerance counts.
    screens.push(cells.map((cell, at) => (at < 3 ? cell : areNear(cell, cells[0]))));
  }
  root.unmount();
  return { screens, objects: objects.size, rendersWhilePending, warnings, wasStale };
}

const name = fc.constantFrom(...KEYS);
const step = fc.record({
  kind: fc.constantFrom(
    ...['dispatch', 'dispatch', 'dispatch', 'rest', 'render', 'select', 'select and dispatch'],
    ...['toggle', 'transition', 'transition', 'open', 'visit a lazy tab'],
  ),
  name,
  changes: fc.dictionary(name, fc.nat(6), { minKeys: 1, noNullPrototype: true }),
});
const world = fc.record({
  isStrict: fc.boolean(),
  hydrates: fc.boolean(),
  steps: fc.array(step, { minLength: 6, maxLength: 16, size: 'max' }),
});

beforeAll(() => void (globalThis.IS_REACT_ACT_ENVIRONMENT = false));

it.each([
  ['hookdux', main],
  ['hookdux/react-redux', dropIn],
])('%s shows what React Redux does, with no more new objects, renders or warnings', (_, library) =>
  fc.assert(
    fc.asyncProperty(world, async (world) => {
      const [expected, actual] = [await play(theirs, world), await play(library, world)];
      expect(actual.wasStale).toBe(false);
      // After a fallback, React Redux's own hook can miss a change. It is then no oracle.
      fc.pre(!expected.wasStale);
      expect(actual.screens).toEqual(expected.screens);
      expect(actual.objects).toBeLessThanOrEqual(expected.objects);
      expect(actual.rendersWhilePending).toBeLessThanOrEqual(expected.rendersWhilePending);
      expect(actual.warnings.filter((it) => !expected.warnings.includes(it))).toEqual([]);
    }),
    { seed: seedOr(29), numRuns: 100 },
  ),
);
