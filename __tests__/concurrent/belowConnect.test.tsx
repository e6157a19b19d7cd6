// Below a connected parent that is changing, a hook must not render for nothing, and
// `mapStateToProps` must not get the new state with its old props.
import { createDraftSafeSelector, createNextState, createSelector } from '@reduxjs/toolkit';
import { act, render } from '@testing-library/react';
import { connect, createStore, shallowEqual, useSelector } from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import * as React from 'react';
import { createGate, text } from '../support';
import { tracked } from '../support/tracking';

const Tracked = tracked(ConcurrentProvider);
const { memo, startTransition } = React;

const first = {
  ui: { tab: 'a', edits: 0, flags: { dark: true } },
  todos: [
    { id: 1, title: 'x', isDone: true },
    { id: 2, title: 'y', isDone: false },
  ],
};
const reducer = (state = first, { change }) =>
  change ? createNextState(state, (draft) => void change(draft)) : state;

function mount(Child, { lane = (run) => run(), ...options } = {}) {
  const store = createStore(reducer);
  const Parent = connect((state) => ({ ui: state.ui }))(({ ui }) => <Child tab={ui.tab} />);
  render(
    <Tracked store={store} {...options}>
      <Parent />
    </Tracked>,
  );
  /** Every edit changes the parent too. */
  return (edit) => {
    const change = (state) => (state.ui.edits++, edit(state));
    return act(async () => lane(() => void store.dispatch({ type: 'edit', change })));
  };
}

const retitle = (state) => (state.todos[0].title += '!');
const selectUi = (state) => state.ui;
const selectTodos = (state) => state.todos;
const countDone = (todos) => todos.filter((todo) => todo.isDone).length;
const finish = (state) => (state.todos[1].isDone = true);
const addFlag = (state) => (state.ui.flags.wide = true);
const setFlag = (state) => (state.ui.flags.dark = false);

describe.each([
  ['an urgent dispatch', undefined],
  ['a transition', startTransition],
])('on %s', (_, lane) => {
  // React 18 cannot skip a hook's render.
  (React.use ? it : it.skip).each([
    ['a field of a record', (s) => s.ui.flags.dark, addFlag, setFlag],
    ['a record that it tests first', (s) => s.ui && s.ui.flags.dark, addFlag, setFlag],
    ['a field of a row', (s) => s.todos[0].isDone, retitle, (s) => (s.todos[0].isDone = false)],
    ['a length', (s) => s.todos.length, retitle, (s) => s.todos.pop()],
    ['keys', (s) => Object.keys(s.ui.flags).join(), setFlag, addFlag],
    ['whether a key is there', (s) => 'wide' in s.ui.flags, setFlag, addFlag],
    ['a scan', (s) => countDone(s.todos), retitle, finish],
    ['a memoized scan', createSelector(selectTodos, countDone), retitle, finish],
    [
      'a draft-safe selector',
      createDraftSafeSelector(selectUi, (ui) => ui.flags.dark),
      addFlag,
      setFlag,
    ],
    [
      'a row that moves',
      (s) => s.todos.find(({ id }) => id === 2).isDone,
      (s) => s.todos.push(s.todos.shift(), { id: 3 }),
      (s) => (s.todos[0].isDone = true),
    ],
    ['a new object', (s) => ({ dark: s.ui.flags.dark }), addFlag, setFlag],
  ])('renders only when needed, reading %s', async (_, select, unrelated, related) => {
    const values = [];
    const edit = mount(
      memo(() => void values.push(useSelector(select, shallowEqual))),
      { lane },
    );
    await edit(unrelated);
    expect(values).toEqual([select(first)]);
    await edit(related);
    const last = [unrelated, related].reduce((state, change) => reducer(state, { change }), first);
    expect(values).toEqual([select(first), select(last)]);
  });

  it('never gives mapStateToProps the new state with old props', async () => {
    const pairs = new Set();
    const Child = connect((state, { tab }) => (pairs.add(state.ui.tab + tab), {}))(
      ({ tab }) => tab,
    );
    await mount(Child, { lane })((state) => (state.ui.tab = 'b'));
    expect([text(), [...pairs]]).toEqual(['b', ['aa', 'bb']]);
  });

  it('swallows the error of a hook that meets the new state with old props', async () => {
    const Child = ({ tab }) =>
      useSelector((state) => state.ui[tab === 'a' ? 'flags' : 'other'].dark + tab);
    await mount(memo(Child), { lane })(({ ui }) =>
      Object.assign(ui, { tab: 'b', flags: null, other: { dark: 1 } }),
    );
    expect(text()).toBe('1b');
  });

  it('sees an identity change, though the fields that it read are the same', async () => {
    const copy = { ...first.todos[0] };
    const isCopy = ({ todos }) => String(todos[0].isDone && todos[0] === copy);
    await mount(
      memo(() => useSelector(isCopy)),
      { lane },
    )((state) => (state.todos[0] = copy));
    expect(text()).toBe('true');
  });
});

(React.use ? it : it.skip)(
  "leaves a field being typed in out of the parent's transition",
  async () => {
    const gate = createGate();
    const values = [];
    let type;
    const Field = memo(function Field() {
      const [typed, setTyped] = React.useState('');
      type = setTyped;
      values.push(typed + useSelector((state) => state.ui.flags.dark));
    });
    const Child = ({ tab }) => [
      <Field key="field" />,
      tab === 'b' ? <gate.Wait key="wait" /> : null,
      tab,
    ];
    await mount(Child, { lane: startTransition })((state) => (state.ui.tab = 'b'));
    await act(async () => type('k'));
    await gate.open();
    expect([text(), values]).toEqual(['b', ['true', 'ktrue']]);
  },
);

it('gives a selector only real states with tracking off', async () => {
  const states = new Set();
  const Child = () => useSelector((state) => (states.add(state), state.ui.tab));
  await mount(memo(Child), { tracking: false })(retitle);
  expect([...states].map((state) => state.ui.edits)).toEqual([0, 1]);
});
