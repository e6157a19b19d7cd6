// Random moves in random lanes. A component that keeps its props may render only if its selection
// is not the same in all the states in play: those that the reducer has made, for the store or for
// the screen, since the two last agreed.
import { configureStore, createNextState } from '@reduxjs/toolkit';
import { act, render } from '@testing-library/react';
import fc from 'fast-check';
import { connect, hookduxEnhancer, useSelector, useStore } from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import * as React from 'react';
import { createGate } from '../support';

const { memo, startTransition, Suspense, useLayoutEffect, useRef, useState } = React;

const first = {
  page: 0,
  tick: 0,
  ui: { tab: 0, text: 0 },
  read: [0, 0, 0],
  rows: Array.from({ length: 40 }, (_, id) => ({ id, n: 0, note: 0 })),
};
const changes = {
  page: (state, n) => (state.page = n),
  tick: (state) => state.tick++,
  tab: (state, n) => (state.ui.tab = n),
  text: (state, n) => (state.ui.text = n),
  readTab: (state, n) => (state.read[state.ui.tab] = n),
  row: (state, n) => state.rows[n].n++,
  note: (state, n) => state.rows[n].note++,
};
const reducer = (state = first, { type, n }) =>
  createNextState(state, (draft) => void changes[type]?.(draft, n));

/** These return what they read, so a change to that shows without running them. */
const direct = [
  (s) => s.ui.tab,
  (s) => s.ui.text,
  (s, pick) => s.read[pick],
  (s, pick) => s.rows[pick].n,
  (s, pick) => s.rows.find(({ id }) => id === pick).n,
];
const derived = [(s, pick) => s.ui.tab === pick, (s) => s.read.some(Boolean)];

const move = fc.record({
  type: fc.constantFrom(...Object.keys(changes), 'page', 'pick', 'more', 'learn', 'open'),
  n: fc.nat(2),
  isUrgent: fc.boolean(),
});
const batches = fc.array(fc.array(move, { minLength: 1, maxLength: 4 }), {
  minLength: 6,
  maxLength: 12,
});

async function play(batches) {
  let inPlay = new Set();
  function reduceInPlay(state, action) {
    const next = reducer(state, action);
    inPlay.add(next);
    return next;
  }
  const store = configureStore({
    reducer: reduceInPlay,
    middleware: () => [],
    enhancers: (defaults) => defaults().concat(hookduxEnhancer()),
  });
  const gate = createGate();
  const needless = [];
  let onScreen, setProps;

  function Screen() {
    const { state } = useStore();
    useLayoutEffect(() => void (onScreen = state));
  }
  function useCheck({ select, pick }) {
    const last = useRef({});
    // React cannot take back an update, so one that was due with earlier props still counts.
    const earlierPicks =
      last.current.inPlay === inPlay ? last.current.picks : [last.current.pick ?? pick];
    const picks = [...earlierPicks, pick];
    useLayoutEffect(() => void (last.current = { pick, picks, inPlay }));
    const isSteady = (pick) => new Set([...inPlay].map((state) => select(state, pick))).size === 1;
    if (last.current.pick === pick && picks.every(isSteady)) needless.push(`${select}, ${pick}`);
  }
  const Hook = memo(function Hook(props) {
    useSelector((state) => props.select(state, props.pick));
    useCheck(props);
  });
  const Connected = connect((state, { select, pick }) => ({ value: select(state, pick) }))(
    function Connected(props) {
      useCheck(props);
    },
  );
  const group = (selectors, pick) =>
    [Hook, Connected].map((Leaf) =>
      selectors.map((select, key) => <Leaf key={key} select={select} pick={pick} />),
    );
  const all = [...direct, ...derived];
  const Changing = connect(({ ui, rows }) => ({ ui, rows }))(({ ui }) => [
    group(direct, 0),
    group(direct, ui.tab),
  ]);
  const Steady = connect((state) => ({ count: state.rows.length }))(() => group(all, 1));
  const Slow = memo(function Slow() {
    return useSelector((state) => state.page) > 0 && <gate.Wait />;
  });
  function Page() {
    const [props, set] = useState({ pick: 0, more: 0 });
    setProps = set;
    return (
      <>
        {group(all, props.pick)}
        <Changing />
        <Steady />
        {props.more > 0 && group(all, 2)}
        <Suspense>
          <Slow />
        </Suspense>
      </>
    );
  }
  const { unmount } = render(
    <ConcurrentProvider store={store}>
      <Screen />
      <Page />
    </ConcurrentProvider>,
  );

  async function step(run) {
    await act(async () => run());
    if (onScreen === store.getState()) inPlay = new Set([onScreen]);
  }
  function perform({ type, n }) {
    if (type === 'pick' || type === 'more') setProps((props) => ({ ...props, [type]: n }));
    // Dispatching in every transition keeps React from rendering some without the others.
    store.dispatch({ type, n });
  }
  for (const moves of batches) {
    await step(() => {
      for (const move of moves) {
        if (move.isUrgent) perform(move);
        else startTransition(() => perform(move));
      }
    });
    const { type } = moves[0];
    for (let n = 0; type === 'learn' && n < 5; n++) await step(() => perform({ type: 'tick' }));
    if (type === 'open') await gate.open();
  }
  await gate.open();
  unmount();
  expect(needless).toEqual([]);
}

// React 18 cannot skip a hook's render.
(React.use ? it : it.skip)('renders no component whose selection stays the same', () =>
  fc.assert(fc.asyncProperty(batches, play), {
    seed: 15,
    numRuns: 150,
  }),
);
