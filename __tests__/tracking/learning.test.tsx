import { freeze } from '@reduxjs/toolkit';
import { act, render } from '@testing-library/react';
import PlainProvider, { connect, createStore, shallowEqual, useSelector } from 'hookdux';
import get from 'lodash/get';
import { memoize } from 'proxy-memoize';
import { memo, Profiler, useState } from 'react';
import { createSelector } from 'reselect';
import { bindings, captureConsole, holding, patch, send, set, text } from '../support';
import { json, letLearn, quiet, stopClock, withoutAudits, tracked } from '../support/tracking';

const Provider = tracked(PlainProvider);
const range = (length) => Array.from({ length }, (_, index) => index);
const makeRows = (length = 50) => range(length).map((id) => ({ id, n: 0 }));
const frozen = (state) => {
  const reducer = holding(state);
  return createStore((state, action) => freeze(reducer(state, action), true));
};
function editRow(store, at, n) {
  const { rows } = store.getState();
  return patch({ rows: rows.with(at, { ...rows[at], n }) });
}

describe.each(bindings)('%s', (_, bind) => {
  function mount(store, selector, count = 1, View = ({ value }) => json(value)) {
    withoutAudits();
    const select = jest.fn(selector);
    const Row = memo(bind(select, View));
    render(
      <Provider store={store} {...quiet}>
        {range(count).map((id) => (
          <Row key={id} id={id} />
        ))}
      </Provider>,
    );
    /** How many runs the action leads to. */
    return (action) => (select.mockClear(), send(store, action), select.mock.calls.length);
  }

  it.each([
    ["lodash's get", (state) => get(state, 'a.b'), { a: { b: 2 } }, '2'],
    ['`in`', (state) => 'c' in state, { c: undefined }, 'true'],
  ])('skips a selector that uses %s', (_, select, change, expected) => {
    const store = frozen({ a: { b: 1 }, other: 0 });
    const runsOn = mount(store, select);
    letLearn(store);
    expect(runsOn(patch({ other: 1 }))).toBe(0);
    runsOn(patch(change));
    expect(text()).toBe(expected);
  });

  it('skips selectors again soon after their slice has stopped changing', () => {
    stopClock();
    const store = frozen({ form: { title: 'a', body: 0 }, other: 0 });
    const runsOn = mount(store, (state) => state.form.title, 40);
    for (const body of range(100)) runsOn(patch({ form: { title: 'a', body } }));
    for (const other of range(50)) runsOn(patch({ other }));
    expect(runsOn(patch({ other: 0 }))).toBe(0);
  });

  it('hides no equal copy: a selector that builds an object renders on every dispatch', () => {
    const store = frozen({ a: 0 });
    const View = jest.fn(() => null);
    mount(store, (state) => [state.a], 1, View);
    letLearn(store);
    expect(View).toHaveBeenCalledTimes(1 + 60);
  });

  it('skips the child of a connected component that renders on every dispatch', () => {
    withoutAudits();
    const select = jest.fn((state) => state.a);
    const Child = memo(bind(select));
    const Parent = connect(({ tick }) => ({ tick }))(() => <Child />);
    const store = frozen({ a: 0, tick: -1 });
    render(
      <Provider store={store}>
        <Parent />
      </Provider>,
    );
    letLearn(store, (tick) => patch({ tick }));
    select.mockClear();
    send(store, patch({ tick: -1 }));
    expect(select).not.toHaveBeenCalled();
    send(store, patch({ tick: 0, a: 1 }));
    expect(text()).toBe('1');
  });

  it('sees the root come back', () => {
    const first = { n: 0, other: 0 };
    const store = createStore(holding(first));
    const runsOn = mount(store, (state) => (state === first ? 'untouched' : state.n));
    letLearn(store);
    expect(runsOn(patch({ other: 1 }))).toBe(0);
    runsOn(set(first));
    expect(text()).toBe('"untouched"');
  });

  it("leaves proxy-memoize's cache right when it wraps a scan", () => {
    const store = frozen({ rows: makeRows() });
    const find = memoize((state) => state.rows.find((row) => row.id === 2).n);
    mount(store, (state) => find(state));
    letLearn(store, (n) => editRow(store, 40, n));
    send(store, editRow(store, 2, 7));
    expect(text()).toBe('7');
  });

  it('runs a selector that builds a large object about as often as with no tracking', () => {
    const clock = stopClock();
    const store = frozen({ rows: makeRows() });
    const select = (state) => ((clock.time += 0.1), state.rows.map(({ n }) => ({ n })));
    const runsOn = mount(store, select, 20);
    const runs = range(100).map((n) => runsOn(editRow(store, 49, n + 1)));
    // An inline selector runs for the dispatch and again for the render.
    expect(runs.reduce((sum, count) => sum + count) / 100 / 20).toBeLessThan(2.2);
  });

  it("shows a memoizer's new object as soon as it is made", () => {
    const store = frozen({ rows: makeRows() });
    const select = createSelector([(state) => state.rows], (rows) =>
      rows.filter((row) => row.id < 3),
    );
    let shown;
    mount(
      store,
      (state) => select(state),
      1,
      ({ value }) => void (shown = value),
    );
    for (const n of range(3)) {
      letLearn(store);
      send(store, editRow(store, 40, n));
      expect(shown).toBe(select(store.getState()));
    }
  });

  it("follows a selector that catches its own predicate's error", () => {
    const store = frozen({ rows: makeRows().with(2, { id: 2, n: null }) });
    mount(store, (state) => {
      try {
        return state.rows.filter((row) => row.n.isDone).length;
      } catch {
        return 'broken';
      }
    });
    letLearn(store, (n) => editRow(store, 40, n));
    send(store, editRow(store, 2, { isDone: true }));
    expect(text()).toBe('1');
  });

  it.each([
    ['a plain predicate', (rows, id) => rows.find((row) => row.id === id).n],
    ['a scan that is not kept', (rows, id) => rows.map((row) => row.n)[id]],
  ])('gives an Error, once at most, to a selector with %s that catches it', (_, select) => {
    stopClock();
    const caught = [];
    const store = frozen({ rows: makeRows(), other: 0 });
    function catching(state, { id }) {
      try {
        return select(state.rows, id);
      } catch (error) {
        caught.push([id, error instanceof Error && error.message]);
      }
    }
    const runsOn = mount(store, catching, 40);
    for (const n of range(200)) runsOn(editRow(store, n % 50, n));
    expect(text()).toBe(
      range(40)
        .map((id) => 150 + id)
        .join(''),
    );
    expect(caught.sort(([a], [b]) => a - b)).toEqual(
      range(40).map((id) => [id, expect.stringMatching(/hookdux.*trial run/)]),
    );
    letLearn(store);
    expect(runsOn(patch({ other: 1 }))).toBe(0);
  });

  describe('with 500 quick selectors, whose probes take as long as 30 runs', () => {
    /** Returns the time of each dispatch, as a share of the time with no tracking. */
    function play(action, length) {
      const clock = stopClock();
      const store = frozen({ rows: makeRows(), other: 0 });
      function select(state, { id }) {
        clock.time += state === store.getState() ? 0.0001 : 0.003;
        return state.rows[id % 50].n;
      }
      const runsOn = mount(store, select, 500);
      return range(length).map((n) => {
        clock.time += 1;
        const start = clock.time;
        runsOn(action(store, n));
        return (clock.time - start) / 0.05;
      });
    }

    it('learns them all within five dispatches', () => {
      const shares = play((_, other) => patch({ other }), 20);
      expect(shares.slice(5)).toEqual(Array(15).fill(0));
    });

    it('learns them as quickly among actions that change nothing', () => {
      const shares = play((_, other) => (other % 2 ? { type: 'nothing' } : patch({ other })), 20);
      expect(shares.slice(10)).toEqual(Array(10).fill(0));
    });

    it.each([
      [3, 50],
      [8, 50],
      [5, 35],
      [4, 20],
    ])('wastes little if one action in %i replaces %i of the 50 rows', (period, count) => {
      const copy = (row) => (row.id < count ? { ...row } : row);
      const copyRows = (store) => patch({ rows: store.getState().rows.map(copy) });
      const shares = play((store, n) => (n % period ? patch({ other: n }) : copyRows(store)), 400);
      // By then, the readers have had the free probes that their first success has earned.
      expect(shares.slice(300).reduce((sum, share) => sum + share) / 100).toBeLessThan(1.1);
    });
  });

  it('does not probe every reader of a busy slice because a few others are skipped', () => {
    const clock = stopClock();
    const store = frozen({ user: 'Ann', ui: { theme: 'dark', x: 0 } });
    let probes = 0;
    function select(state, { id }) {
      const isProbe = state !== store.getState();
      probes += Number(isProbe);
      clock.time += isProbe ? 0.003 : 0.0001;
      return id < 5 ? state.user : state.ui.theme;
    }
    const runsOn = mount(store, select, 500);
    for (const x of range(50)) runsOn(patch({ ui: { theme: 'dark', x } }));
    expect(probes).toBeLessThan(100);
  });

  it.each([2, 4])('soon stops probing readers that all render on one dispatch in %i', (period) => {
    const clock = stopClock();
    const store = frozen({ ticks: 0, other: 0 });
    let probes = 0;
    function select(state) {
      const isProbe = state !== store.getState();
      probes += Number(isProbe);
      clock.time += isProbe ? 0.003 : 0.0001;
      return state.ticks;
    }
    const runsOn = mount(store, select, 500);
    for (const n of range(60)) runsOn(patch(n % period ? { other: n } : { ticks: n + 1 }));
    expect(probes).toBeLessThan(100);
  });

  it('learns a list as quickly each time that another takes its place', () => {
    withoutAudits();
    const clock = stopClock();
    const store = frozen({ a: 0, other: 0 });
    const select = jest.fn((state) => {
      clock.time += state === store.getState() ? 0.0001 : 0.003;
      return state.a;
    });
    const Row = memo(bind(select));
    const { rerender } = render(null);
    for (const page of range(4)) {
      rerender(
        <Provider store={store} {...quiet}>
          {range(200).map((id) => (
            <Row key={`${page} ${id}`} />
          ))}
        </Provider>,
      );
      for (const other of range(6)) send(store, patch({ other }));
      select.mockClear();
      send(store, patch({ other: -1 }));
      expect([page, select.mock.calls.length]).toEqual([page, 0]);
    }
  });

  it('learns the readers that come after many that cannot be learnt', () => {
    const clock = stopClock();
    const store = frozen({ a: 0, other: 0 });
    function select(state, { id }) {
      clock.time += state === store.getState() ? 0.001 : 0.005;
      return id < 40 ? Object.keys(state).length : state.a;
    }
    const runsOn = mount(store, select, 140);
    const runs = range(200).map((other) => runsOn(patch({ other })));
    expect(Math.min(...runs)).toBeLessThan(50);
  });

  describe('with a selector that takes 3 ms', () => {
    /** Returns the time that each dispatch took beyond one run for each component. */
    function play(count, select, action) {
      const clock = stopClock();
      const store = frozen({ rows: makeRows(), other: 0 });
      const runsOn = mount(store, (state) => ((clock.time += 3), select(state)), count);
      return range(200).map((n) => (runsOn(action(store, n)) - count) * 3);
    }

    it('learns for no more than 8 ms of a dispatch, beyond the run under way', () => {
      const select = (state) => state.rows.find((row) => row.id === 2).n;
      const extra = play(100, select, (store, n) => editRow(store, 40, n));
      expect(Math.max(...extra)).toBeLessThanOrEqual(8 + 3);
      expect(extra.at(-1)).toBe(-300);
    });

    it('wastes little where nothing can be skipped', () => {
      const extra = play(
        100,
        (state) => Object.keys(state).length,
        (_, other) => patch({ other }),
      );
      expect(extra.reduce((sum, time) => sum + time) / (200 * 300)).toBeLessThan(1 / 10);
    });
  });
});

const selectFirstRows = (state) => state.rows.filter((row) => row.id < 3);
const areRowsEqual = { areStatePropsEqual: (a, b) => shallowEqual(a.rows, b.rows) };
it.each([
  [
    'useSelector',
    (select) =>
      function Rows() {
        return json(useSelector(select, shallowEqual));
      },
  ],
  [
    'connect',
    (select) =>
      connect(
        (state) => ({ rows: select(state) }),
        null,
        null,
        areRowsEqual,
      )(({ rows }) => json(rows)),
  ],
])('%s skips a filter that has shallowEqual, for the rows that it leaves out', (_, bind) => {
  withoutAudits();
  stopClock();
  const select = jest.fn(selectFirstRows);
  const Rows = bind(select);
  const store = frozen({ rows: makeRows() });
  render(
    <Provider store={store}>
      <Rows />
    </Provider>,
  );
  letLearn(store, (n) => editRow(store, 40, n));
  select.mockClear();
  send(store, editRow(store, 41, 1));
  expect(select).not.toHaveBeenCalled();
  send(store, editRow(store, 2, 7));
  expect(text()).toBe(json(selectFirstRows(store.getState())));
});

it('looks at little of a large slice that nobody reads', () => {
  let visits = 0;
  const counted = (object) => new Proxy(object, { ownKeys: () => (visits++, Object.keys(object)) });
  const nested = (depth) =>
    counted(Object.fromEntries(range(depth && 20).map((key) => [key, nested(depth - 1)])));
  const store = createStore(holding({ a: 0, unread: null }));
  const Reader = () => useSelector((state) => state.a);
  render(
    <Provider store={store} tracking="deep">
      <Reader />
    </Provider>,
  );
  send(store, patch({ unread: nested(3) }));
  expect(visits).toBeLessThan(300);
});

it('skips a selector whose equality function keeps an outdated result', () => {
  withoutAudits();
  const select = jest.fn((state) => state.user);
  const Reader = () => useSelector(select, (a, b) => a.id === b.id).name;
  const store = frozen({ user: { id: 1, name: 'first' } });
  render(
    <Provider store={store}>
      <Reader />
    </Provider>,
  );
  send(store, patch({ user: { id: 1, name: 'second' } }));
  letLearn(store);
  select.mockClear();
  send(store, patch({ other: 1 }));
  expect([text(), select.mock.calls.length]).toEqual(['first', 0]);
  send(store, patch({ user: { id: 2, name: 'third' } }));
  expect(text()).toBe('third');
});

it('lets no error from an extra run reach the caller of dispatch', () => {
  withoutAudits();
  const seen = new WeakSet();
  function selectOnce(state) {
    if (seen.has(state)) throw new Error('twice');
    seen.add(state);
    return state.a;
  }
  const Reader = () => useSelector(selectOnce, Object.is);
  const store = frozen({ a: 0 });
  render(
    <Provider store={store}>
      <Reader />
    </Provider>,
  );
  letLearn(store);
  send(store, patch({ a: 1 }));
  expect(text()).toBe('1');
});

it('keeps a constant selector skipped while its component renders for other reasons', () => {
  withoutAudits();
  const select = jest.fn((state) => state.a);
  const Reader = () => useSelector(select);
  const store = createStore(holding({ a: 0 }));
  const onRender = jest.fn();
  const ui = () => (
    <Provider store={store}>
      <Profiler id="reader" onRender={onRender}>
        <Reader />
      </Profiler>
    </Provider>
  );
  const { rerender } = render(ui());
  letLearn(store);
  select.mockClear();
  for (const b of range(5)) {
    send(store, patch({ b }));
    rerender(ui());
  }
  expect([onRender.mock.calls.length, select.mock.calls.length]).toEqual([6, 0]);
  send(store, patch({ a: 1 }));
  expect(text()).toBe('1');
});

it('skips an inline selector although React has bailed out of a render', () => {
  withoutAudits();
  const select = jest.fn((state) => state.a);
  let setLocal;
  function Reader() {
    [, setLocal] = useState(0);
    return useSelector((state) => select(state));
  }
  const store = createStore(holding({ a: 0 }));
  render(
    <Provider store={store}>
      <Reader />
    </Provider>,
  );
  for (const _ of range(2)) act(() => setLocal(1));
  letLearn(store);
  select.mockClear();
  send(store, patch({ b: 1 }));
  expect(select).not.toHaveBeenCalled();
  send(store, patch({ a: 1 }));
  expect(text()).toBe('1');
});

it('warns of an equality function that reads a ref', () => {
  const warnings = captureConsole('warn');
  const isPaused = { current: true };
  const select = (state) => state.a;
  const equal = (a, b) => isPaused.current || a === b;
  const Reader = () => useSelector(select, equal);
  const store = createStore(holding({ a: 0 }));
  render(
    <Provider store={store}>
      <Reader />
    </Provider>,
  );
  send(store, patch({ a: 1 }));
  letLearn(store);
  isPaused.current = false;
  letLearn(store);
  expect(warnings).toEqual([expect.stringMatching(/equality function.*createTrackedSelector/)]);
});
