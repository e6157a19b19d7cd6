// Generated apps run on React's own scheduler, and a pure function of the state says what they must
// show. hookdux may be wrong only where React Redux is too. Even there, it may not keep a fallback up
// when the route comes straight back, nor crash on a row that a list on screen is about to drop.
import { nextTask, renderSlowly, rest, visibleText } from '../support/screens';
import fc from 'fast-check';
import * as main from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import * as dropIn from 'hookdux/react-redux';
import { Tracking } from 'hookdux/tracking';
import * as React from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import * as theirs from 'react-redux';
import { Boundary, captureConsole, deferred } from '../support';
import { seedOr } from '../support/seed';

const { Fragment, StrictMode, Suspense, createContext, memo, startTransition } = React;
const { useContext, useEffect, useLayoutEffect, useState } = React;

const initial = { a: 0, b: 0, route: 0, items: { 0: { text: 0 }, 1: { text: 1 } } };
function reducer(state = initial, { type, id, value }) {
  const { [id]: item, ...others } = state.items;
  if (type === 'remove') return item ? { ...state, items: others } : state;
  if (type === 'write') return { ...state, items: { ...others, [id]: { text: value } } };
  return type in state ? { ...state, [type]: value } : state;
}

/** Outside a row there is no `id`, and so no text. Inside, this throws once the row is gone. */
function read(state, key, { id, list }) {
  if (key === 'items') return Object.keys(state.items).length;
  if (key !== 'text') return state[key];
  if (id === undefined) return '-';
  if (!state.items[id]) throw new Error(`a row is gone from list ${list}`);
  return state.items[id].text;
}

const SUSPENDED = Symbol();

/** The oracle. `ui` is the app's own React state, and `loaded` has the pages that do not suspend. */
function expectedText(tree, state, ui, loaded) {
  const all = (nodes, id) => nodes.map((node) => one(node, id)).join('');
  function one({ type, key, source, children }, id) {
    if (type === 'reader') return `(${read(state, key, { id })}${all(children, id)})`;
    if (type === 'list') {
      const row = (id) => `(${state.items[id].text}${all(children, id)})`;
      return `[${Object.keys(state.items).map(row).join('')}]`;
    }
    if (type === 'page' && !loaded.has(source === 'tab' ? ui.tab : state.route)) throw SUSPENDED;
    if (type === 'panel' && !ui.isOpen) return '';
    if (type === 'activity' && ui.isHidden && React.Activity) return '';
    try {
      return all(children, id);
    } catch (thrown) {
      if (type === 'suspense' && thrown === SUSPENDED) return '…';
      throw thrown;
    }
  }
  return one(tree);
}

/** Each turns `select(state, props)` and `View` into a component that passes `value` to `View`. */
const bindings = {
  connect: ({ connect }, select, View) =>
    connect((state, props) => ({ value: select(state, props) }))(View),
  hook: ({ useSelector }, select, View) =>
    function Selecting(props) {
      return <View {...props} value={useSelector((state) => select(state, props))} />;
    },
  'constant hook': ({ useSelector }, select, View) =>
    memo(function Selecting({ id, list }) {
      const selector = React.useCallback((state) => select(state, { id, list }), [id, list]);
      return <View id={id} list={list} value={useSelector(selector)} />;
    }),
  'shallowEqual hook': ({ useSelector, shallowEqual }, select, View) =>
    function Selecting(props) {
      const selected = useSelector((state) => ({ value: select(state, props) }), shallowEqual);
      return <View {...props} {...selected} />;
    },
};

/** Returns the component for a generated tree. */
function build(tree, library, { store, pages, loaded, contexts }) {
  let lists = 0;
  const bind = (binding, select, View) => bindings[binding](library, select, View);

  function toComponent(node) {
    const components = node.children.map(toComponent);
    const inside = (props) => components.map((Child, index) => <Child key={index} {...props} />);
    let hasDispatched = false;

    function Cell({ id, list, value }) {
      renderSlowly();
      // Opening a menu renders the cell and what it holds, but not its parents.
      const menu = useContext(contexts.menu);
      return (
        <span>
          ({value}
          {inside({ id, list, menu, above: node.passesValue && value })})
        </span>
      );
    }
    function Page({ value, ...props }) {
      if (!loaded.has(value)) throw pages[value].promise;
      return inside(props);
    }

    switch (node.type) {
      case 'reader':
        return bind(node.binding, (state, props) => read(state, node.key, props), Cell);
      case 'list': {
        const list = lists++;
        const Text = bind(node.rowBinding, (state, props) => read(state, 'text', props), Cell);
        const Row = (props) => <Text {...props} menu={useContext(contexts.menu)} />;
        const List = ({ value }) => (
          <span data-list={list}>
            [
            {Object.keys(value).map((id) => (
              <Row key={id} id={id} list={list} />
            ))}
            ]
          </span>
        );
        const selectItems = (state) => state.items;
        const Bound = bind(node.binding, selectItems, List);
        // Each connected parent delays the list's news of a deleted row by one commit.
        return node.hasParent ? bind('connect', selectItems, () => <Bound />) : Bound;
      }
      case 'effect': {
        const useSomeEffect = node.isLayout ? useLayoutEffect : useEffect;
        return function Dispatching(props) {
          useSomeEffect(() => {
            // Once is enough, and two effects could undo each other for ever.
            if (hasDispatched) return;
            hasDispatched = true;
            store.dispatch({ ...node.action, id: props.id ?? node.action.id });
          }, []);
          return inside(props);
        };
      }
      case 'page':
        if (node.source === 'route') return bind(node.binding, (state) => state.route, Page);
        return function Tab(props) {
          // React 19 forgets a suspended change of one context when another retries the boundary.
          useContext(contexts.menu);
          return <Page {...props} value={useContext(contexts.tab)} />;
        };
      case 'panel':
        return function Panel(props) {
          return useContext(contexts.isOpen) && inside(props);
        };
      case 'activity':
        return function Hiding(props) {
          const mode = useContext(contexts.isHidden) ? 'hidden' : 'visible';
          if (!React.Activity) return inside(props);
          return <React.Activity mode={mode}>{inside(props)}</React.Activity>;
        };
      case 'suspense':
        return (props) => <Suspense fallback={<i>…</i>}>{inside(props)}</Suspense>;
      case 'tracking':
        return (props) => <library.Tracking>{inside(props)}</library.Tracking>;
    }
  }
  return toComponent(tree);
}

/** Plays the steps, and returns what was on screen after the mount and after each of them. */
async function play(library, { isStrict, isTracked, children, steps }) {
  const tree = { type: 'suspense', children };
  const store = main.createStore(reducer);
  const pages = [undefined, deferred(), deferred()];
  const loaded = new Set([0]);
  let ui = { tab: 0, menu: 0, isOpen: false, isHidden: false };
  let setUi, shownState;
  const contexts = Object.fromEntries(Object.keys(ui).map((key) => [key, createContext(null)]));
  const Tree = build(tree, library, { store, pages, loaded, contexts });

  const content = <Tree />;
  function App() {
    const [state, setState] = useState(ui);
    useLayoutEffect(() => void ([ui, setUi] = [state, setState]), [state]);
    return Object.entries(contexts).reduce(
      (inner, [key, { Provider }]) => <Provider value={state[key]}>{inner}</Provider>,
      content,
    );
  }
  // ConcurrentProvider keeps an older state on screen for as long as a transition is suspended.
  const isConcurrent = library.Provider === ConcurrentProvider;
  function ShownState() {
    const json = library.useSelector(JSON.stringify);
    useLayoutEffect(() => void (shownState = JSON.parse(json)));
    return null;
  }

  const Mode = isStrict ? StrictMode : Fragment;
  const Scope = isTracked ? library.Tracking : Fragment;
  const container = document.createElement('div');
  const root = createRoot(container);
  root.render(
    <Mode>
      <library.Provider store={store}>
        {isConcurrent && <ShownState />}
        <Boundary>
          <Scope>
            <App />
          </Scope>
        </Boundary>
      </library.Provider>
    </Mode>,
  );

  let wantedTab = 0;
  function apply({ action, toggle, tab }) {
    if (toggle) setUi((old) => ({ ...old, [toggle]: !old[toggle] }));
    if (tab !== null) setUi((old) => ({ ...old, tab }));
    wantedTab = tab ?? wantedTab;
    if (action) store.dispatch(action);
  }
  async function take(step) {
    if (step.kind === 'update') apply(step);
    if (step.kind === 'click') flushSync(() => apply(step));
    if (step.kind === 'transition') startTransition(() => apply(step));
    if (step.kind === 'interrupted transition') {
      startTransition(() => apply({ ...step, action: null }));
      await nextTask();
      await nextTask();
      apply({ action: step.action, tab: null });
    }
    if (step.kind === 'visit') {
      const { route } = store.getState();
      store.dispatch({ type: 'route', value: 2 });
      await rest();
      apply({ action: { type: 'route', value: route }, tab: null });
    }
    if (step.kind === 'load' && step.tab) {
      loaded.add(step.tab);
      pages[step.tab].resolve();
    }
    // Tracking skips a selector only after several dispatches have left it alone.
    for (let n = 0; step.kind === 'idle' && n < 8; n++) {
      store.dispatch({ type: 'b', value: n });
      await rest();
    }
  }

  const screens = [];
  for (const step of [{ kind: 'mount' }, ...steps]) {
    const hiddenLists = [...container.querySelectorAll('[data-list]')]
      .filter((list) => list.closest('[style*="none"]'))
      .map((list) => list.dataset.list);
    const before = visibleText(container);
    // React 19 can retry two suspended boundaries for ever, under React Redux too.
    const failure = await take(step)
      .then(rest)
      .catch((error) => `caught: ${error.message}`);
    const mayWait = isConcurrent && !(loaded.has(store.getState().route) && loaded.has(wantedTab));
    const expected = expectedText(tree, mayWait ? shownState : store.getState(), ui, loaded);
    const actual = failure ?? visibleText(container);
    const [, crashedList] = /gone from list (\d+)/.exec(actual) ?? [];
    const isStuck = step.kind === 'visit' && actual.includes('…') && !before.includes('…');
    const isExcusable = crashedList ? hiddenLists.includes(crashedList) : !isStuck;
    screens.push({ actual, expected, isExcusable });
    if (actual.startsWith('caught')) break;
  }
  root.unmount();
  return screens;
}

const action = fc.record({
  type: fc.constantFrom('remove', 'remove', 'write', 'write', 'route', 'route', 'a', 'b'),
  id: fc.constantFrom(0, 1, 2),
  value: fc.constantFrom(0, 0, 1, 2),
});
const binding = fc.constantFrom('connect', 'connect', 'hook', ...Object.keys(bindings));
function nodes(depth) {
  if (depth === 0) return fc.constant([]);
  const children = nodes(depth - 1);
  const node = (type, fields, weight = 1) => ({
    weight,
    arbitrary: fc.record({ type: fc.constant(type), ...fields, children }),
  });
  const key = fc.constantFrom('a', 'b', 'text', 'items', 'items');
  const anyNode = fc.oneof(
    node('reader', { binding, key, passesValue: fc.boolean() }, 4),
    node(
      'list',
      { binding, rowBinding: binding, hasParent: fc.boolean(), passesValue: fc.boolean() },
      3,
    ),
    node('effect', { isLayout: fc.boolean(), action }, 2),
    node('page', { binding, source: fc.constantFrom('route', 'route', 'tab') }, 2),
    ...['suspense', 'activity', 'panel', 'tracking'].map((type) => node(type)),
  );
  return fc.array(anyNode, { minLength: depth > 1 ? 1 : 0, maxLength: 2 });
}
const sometimes = (arbitrary) => fc.oneof(fc.constant(null), fc.constant(null), arbitrary);
const step = fc.record({
  kind: fc.constantFrom(
    ...['update', 'update', 'update', 'click', 'click', 'click'],
    ...['transition', 'interrupted transition', 'visit', 'load', 'idle'],
  ),
  action: fc.option(action),
  toggle: fc.constantFrom(null, null, 'menu', 'menu', 'isOpen', 'isHidden'),
  tab: sometimes(fc.constantFrom(0, 0, 1, 2)),
});
const world = fc.record({
  isStrict: fc.boolean(),
  isTracked: sometimes(fc.constant(true)),
  children: nodes(4),
  steps: fc.array(step, { maxLength: 20, size: 'max' }),
});

const isWrong = ({ actual, expected }) => actual !== expected;

it.each([
  ['Provider', main],
  ['the drop-in Provider', dropIn],
  ['ConcurrentProvider', { ...main, Provider: ConcurrentProvider }],
])('under %s, the screen follows the state wherever it does under React Redux', (_, library) =>
  fc.assert(
    fc.asyncProperty(world, async (world) => {
      const errors = captureConsole();
      const screens = await play({ ...library, Tracking }, world);
      // What follows a wrong screen proves nothing, so only the first is judged.
      const step = screens.findIndex(isWrong);
      if (step < 0) {
        // As in React Redux, `connect` reports a row that was gone and came back while suspended.
        expect(errors.filter((error) => !error.includes('threw, and then recovered'))).toEqual([]);
        return;
      }

      const { actual, expected, isExcusable } = screens[step];
      // React 18 does not retry a page that suspended as it mounted when only a context changes, so
      // there ConcurrentProvider keeps the fallback, as state in a context would.
      const isLikeContext = library.Provider === ConcurrentProvider && !React.use;
      if (isLikeContext && isExcusable && actual.includes('…')) return;
      // React Redux has no more screens once it has crashed.
      const peer = (await play({ ...theirs, Tracking: Fragment }, world))[step];
      if (isExcusable && (!peer || isWrong(peer))) return;
      expect({ step, text: actual }).toEqual({ step, text: expected });
    }),
    { seed: seedOr(41), numRuns: 100 },
  ),
);
