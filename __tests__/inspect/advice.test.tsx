// Each app is slow in a way that real ones were. It takes a set of edits, and each test makes exactly
// those that the inspector's top row advises.
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react';
import { connect, createStore, Provider, shallowEqual, useSelector } from 'hookdux';
import { TrackingInspector } from 'hookdux/inspect';
import { lazy, memo, StrictMode, Suspense, useCallback, useState } from 'react';
import { holding, modes, patch, send } from '../support';
import { quiet } from '../support/tracking';
import { readRows, textsOf } from './report';

const IDS = Array.from({ length: 40 }, (_, id) => id);
const first = { cells: IDS.map((id) => ({ id, text: '' })), focused: 0 };
const edit = (store, id, text) => patch({ cells: store.getState().cells.with(id, { id, text }) });

/** What a reader of each piece of advice would do. */
const EDITS = {
  selectLess: /^Select less.*every instance/,
  shallowEqual: /^Pass shallowEqual/,
  memo: /^Wrap it in memo/,
  keepProps: /props for one that is new on each render|^Memoize own prop onPick/,
};

const sheet = {
  advised: ['selectLess', 'shallowEqual', 'memo', 'keepProps'],
  step: (store, n) => send(store, n % 2 ? patch({ focused: n }) : edit(store, n, 'typed')),
  build(edits, count) {
    function Cell({ id }) {
      count();
      const copy = useSelector(
        (state) => ({ ...state.cells[id] }),
        edits.shallowEqual ? shallowEqual : undefined,
      );
      const focus = useSelector((state) =>
        edits.selectLess ? state.focused === id : state.focused,
      );
      return <i>{`${copy.text}${(edits.selectLess ? focus : focus === id) ? '*' : '.'}`}</i>;
    }
    const Shown = edits.memo ? memo(Cell) : Cell;
    return function Sheet() {
      useSelector((state) => state.focused);
      return useSelector((state) => state.cells).map(({ id }) => <Shown key={id} id={id} />);
    };
  },
};

// Selecting less would save nothing here, since the parent renders the cells anyway.
const focusedSheet = {
  advised: ['selectLess', 'memo', 'keepProps'],
  step: (store, focused) => send(store, patch({ focused })),
  build(edits, count) {
    function Cell({ id }) {
      count();
      const focus = useSelector(({ focused }) => (edits.selectLess ? focused === id : focused));
      return <i>{String(edits.selectLess ? focus : focus === id)}</i>;
    }
    const Shown = edits.memo ? memo(Cell) : Cell;
    return function Sheet() {
      useSelector((state) => state.focused);
      return IDS.map((id) => <Shown key={id} id={id} />);
    };
  },
};

const passedDown = {
  advised: ['selectLess'],
  step: focusedSheet.step,
  build(edits, count) {
    const Row = connect(() => ({}))(function Row({ id, focus }) {
      count();
      return <i>{String(edits.selectLess ? focus : focus === id)}</i>;
    });
    return function List() {
      const focused = useSelector((state) => state.focused);
      return IDS.map((id) => (
        <Row key={id} id={id} focus={edits.selectLess ? focused === id : focused} />
      ));
    };
  },
};

const passedFromState = {
  advised: ['selectLess'],
  step: (_, n) => fireEvent.change(screen.getByRole('textbox'), { target: { value: n } }),
  build(edits, count) {
    const Row = connect(() => ({}))(function Row({ id, focus }) {
      count();
      return <i>{String(edits.selectLess ? focus : focus === id)}</i>;
    });
    return function List() {
      const [focused, setFocused] = useState(0);
      return [
        <input key="input" onChange={({ target }) => setFocused(Number(target.value))} />,
        IDS.map((id) => (
          <Row key={id} id={id} focus={edits.selectLess ? focused === id : focused} />
        )),
      ];
    };
  },
};

const board = {
  advised: ['selectLess'],
  step: (store, n) => send(store, edit(store, n, 'open')),
  build(edits, count) {
    const Tile = memo(function Tile({ id }) {
      count();
      const selected = useSelector((state) => (edits.selectLess ? state.cells[id] : state.cells));
      return <i>{(edits.selectLess ? selected : selected[id]).text}</i>;
    });
    return () => IDS.map((id) => <Tile key={id} id={id} />);
  },
};

const listOf = (advised, makeRow) => ({
  advised,
  step: (_, n) =>
    fireEvent.change(screen.getByRole('textbox'), { target: { value: `query ${n}` } }),
  build(edits, count) {
    const Row = makeRow(count);
    return function List() {
      const [query, setQuery] = useState('');
      const kept = useCallback(() => setQuery(''), []);
      const onPick = edits.keepProps ? kept : () => setQuery('');
      return (
        <>
          <input value={query} onChange={({ target }) => setQuery(target.value)} />
          {IDS.map((id) => (
            <Row key={id} id={id} onPick={onPick} />
          ))}
        </>
      );
    };
  },
});
const list = listOf(['memo', 'keepProps'], (count) =>
  memo(function Row({ id, onPick }) {
    count();
    return <i onClick={onPick}>{useSelector((state) => state.cells[id].id)}</i>;
  }),
);
const connectedListWith = (mergeProps) =>
  listOf(['keepProps'], (count) =>
    connect(
      (state, { id }) => ({ cell: state.cells[id] }),
      null,
      mergeProps,
    )(function Row({ cell, onPick }) {
      count();
      return <i onClick={onPick}>{cell.id}</i>;
    }),
  );
const connectedList = connectedListWith(undefined);
const mergedList = connectedListWith((stateProps, _, own) => ({ ...own, ...stateProps }));

function inspect(ui, wrapper) {
  const store = createStore(holding(first));
  const app = (
    <Provider store={store} {...quiet}>
      {ui}
      <TrackingInspector defaultOpen />
    </Provider>
  );
  render(app, { wrapper });
  return store;
}

describe.each(modes)('%s', (_, wrapper) => {
  function play({ build, step }, edits) {
    let renders = 0;
    const App = build(edits, () => renders++);
    const store = inspect(<App />, wrapper);
    renders = 0;
    for (let n = 1; n <= 12; n++) step(store, n);
    const result = { renders, rows: readRows(), screen: textsOf('i') };
    cleanup();
    return result;
  }

  it.each(
    Object.entries({
      sheet,
      focusedSheet,
      passedDown,
      passedFromState,
      board,
      list,
      connectedList,
      mergedList,
    }),
  )('the advice saves four fifths of the renders in the %s, and then ends', (_, app) => {
    const before = play(app, {});
    const { edits } = before.rows[0];
    const advised = Object.keys(EDITS).filter((name) => edits.some((it) => EDITS[name].test(it)));
    expect(advised).toEqual(app.advised);

    const after = play(app, Object.fromEntries(advised.map((name) => [name, true])));
    expect(after.screen).toEqual(before.screen);
    expect(after.renders).toBeLessThanOrEqual(before.renders / 5);
    expect(after.rows.flatMap(({ edits }) => edits)).toEqual([]);
    for (const text of edits) {
      const [, saves, code] = /It saves at most ([\d,]+) renders\.(.+)/s.exec(text);
      expect(Number(saves.replace(',', ''))).toBeLessThanOrEqual(before.renders);
      expect(code.split('\n').length).toBeLessThanOrEqual(2);
    }
  });
});

const Own = memo(function Own({ id }) {
  return useSelector((state) => state.cells[id].text);
});
const owns = IDS.map((id) => <Own key={id} id={id} />);

it('gives no advice where each instance gets a new value of its own', () => {
  const store = inspect(owns);
  for (let n = 0; n < 10; n++)
    send(store, patch({ cells: IDS.map((id) => ({ text: `${id} ${n}` })) }));
  expect(readRows()).toMatchObject([{ name: 'Own', renders: 400, edits: [] }]);
});

it('counts the selector runs of instances that have not rendered', () => {
  const store = inspect(owns);
  for (let n = 0; n < 10; n++) send(store, edit(store, 0, n));
  // An inline selector runs again as its component renders.
  expect(readRows()).toMatchObject([{ instances: 1, renders: 10, mounts: 0, runs: 410 }]);
});

it('tells remounts from instances', () => {
  function Remounting() {
    const focused = useSelector((state) => state.focused);
    return <div key={focused}>{owns}</div>;
  }
  const store = inspect(<Remounting />);
  for (let focused = 1; focused <= 5; focused++) send(store, patch({ focused }));
  expect(readRows()[0]).toMatchObject({ name: 'Own', instances: 40, mounts: 200 });
});

it("names a Reselect 3 selector, and a connected component's file", () => {
  const select = Object.assign((state) => state.focused, { resultFunc: function toFocus() {} });
  const Hook = () => useSelector(select);
  const Connected = connect(({ focused }) => ({ focused }))(function View() {});
  send(inspect([<Hook key={0} />, <Connected key={1} />]), patch({ focused: 1 }));
  expect(readRows()).toMatchObject([
    { reasons: expect.stringMatching(/^Hook 1, toFocus changed/) },
    { name: 'View', file: ' inspect/advice.test.tsx' },
  ]);
});

const toggle = (open) =>
  act(() => {
    Object.assign(document.querySelector('details'), { open }).dispatchEvent(new Event('toggle'));
  });

it('stops counting while it is closed, and keeps its report', () => {
  const store = inspect(owns);
  send(store, edit(store, 0, 'counted'));
  toggle(false);
  send(store, edit(store, 0, 'not counted'));
  toggle(true);
  expect([readRows()[0].renders, textsOf('dd')[0]]).toEqual([1, '1']);
});

describe('a value that changes in every instance is found', () => {
  function playBoard(select, midway = () => {}) {
    const Tile = memo(function Tile() {
      useSelector(select);
    });
    function Board() {
      const ids = useSelector((state) => state.ids ?? IDS);
      return ids.map((id) => <Tile key={id} />);
    }
    const store = inspect(<Board />);
    for (let focused = 1; focused <= 10; focused++) {
      send(store, patch({ focused }));
      if (focused === 1) midway(store);
    }
    expect(readRows()[0].edits).toEqual([expect.stringMatching(EDITS.selectLess)]);
  }
  const selectFocus = (state) => state.focused;

  it('after a filter has hidden some', () =>
    playBoard(selectFocus, (store) => send(store, patch({ ids: IDS.slice(15) }))));

  it('after they were replaced while the panel was closed', () =>
    playBoard(selectFocus, (store) => {
      toggle(false);
      send(store, patch({ ids: IDS.map((id) => id + 100) }));
      toggle(true);
    }));

  it('when each puts it in an array of its own', () => playBoard((state) => [state.focused]));
});

it('gives no advice for one equal copy under StrictMode', () => {
  const Cell = memo(function Cell({ id }) {
    return useSelector((state) => state.cells[id]).text;
  });
  const store = inspect(
    IDS.map((id) => <Cell key={id} id={id} />),
    StrictMode,
  );
  send(store, patch({ cells: first.cells.map((cell) => ({ ...cell })) }));
  expect(readRows()).toMatchObject([{ renders: 80, edits: [] }]);
});

it('shows options for connect that run as they are, and stop the copies', () => {
  const mapState = ({ cells, focused }) => ({ 'data-rows': [...cells], half: focused >> 3 });
  function play(options) {
    const View = connect(mapState, null, null, options)(function View() {});
    const store = inspect(<View />);
    for (let focused = 1; focused <= 10; focused++) send(store, patch({ focused }));
    const result = { ...readRows()[0], code: textsOf('pre')[0] };
    cleanup();
    return result;
  }
  const options = new Function('shallowEqual', `return ${play().code}`)(shallowEqual);
  expect(play(options)).toMatchObject({ renders: 1, edits: [] });
});

it('gives no advice on rows that select a boolean, when they are all selected at once', () => {
  const Row = memo(function Row({ id }) {
    return useSelector((state) => !!state.picked?.includes(id));
  });
  const store = inspect(IDS.map((id) => <Row key={id} id={id} />));
  for (let n = 1; n <= 6; n++) send(store, patch({ picked: n % 2 ? IDS : [] }));
  expect(readRows()).toMatchObject([{ renders: 240, edits: [] }]);
});

it.each(modes)('counts no instance that React discarded, %s', async (_, wrapper) => {
  const Tile = memo(function Tile() {
    useSelector((state) => state.focused);
  });
  const Lazy = lazy(async () => ({ default: () => 'Loaded' }));
  function Route() {
    const isShown = useSelector((state) => state.focused > 0);
    return (
      isShown && (
        <Suspense>
          {IDS.map((id) => (
            <Tile key={id} />
          ))}
          <Lazy />
        </Suspense>
      )
    );
  }
  const store = inspect(<Route />, wrapper);
  await act(async () => void store.dispatch(patch({ focused: 1 })));
  await screen.findByText('Loaded');
  for (let focused = 2; focused <= 12; focused++) send(store, patch({ focused }));
  expect(readRows()[0]).toMatchObject({
    instances: 40,
    edits: [expect.stringMatching(EDITS.selectLess)],
  });
});

it('lets the app run on when a selector cannot be named', () => {
  const select = Object.assign((state) => state.focused, { resultFunc() {}, dependencies: {} });
  const Focus = () => <i>{useSelector(select)}</i>;
  send(inspect(<Focus />), patch({ focused: 1 }));
  expect(textsOf('i')).toEqual(['1']);
});
