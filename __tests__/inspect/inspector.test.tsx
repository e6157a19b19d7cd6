import { configureStore, createSelector, createSlice, freeze } from '@reduxjs/toolkit';
import { buildCreateApi, coreModule, reactHooksModule } from '@reduxjs/toolkit/query/react';
import { act, render, screen } from '@testing-library/react';
import { connect, createStore, shallowEqual, useSelector, useStore } from 'hookdux';
import { TrackingInspector } from 'hookdux/inspect';
import * as dropIn from 'hookdux/react-redux';
import { memoize } from 'proxy-memoize';
import { Component, createContext, forwardRef, memo, StrictMode, useState, version } from 'react';
import { click, readRows, textsOf } from './report';
import { captureConsole, providers, send } from '../support';
import { quiet, stopClock, withoutAudits, tracked } from '../support/tracking';

const MARKUP = '<img src=x onerror=alert(1)>';
const rows = Array.from({ length: 50 }, () => ({ n: 0 }));
const first = freeze({ rows, fixed: [...rows], ui: { title: '', ticks: 0 } }, true);
function reducer(state = first, { type }) {
  if (type !== 'tick') return state;
  const ticks = state.ui.ticks + 1;
  const ui = { title: '', ticks, [MARKUP]: ticks };
  return freeze({ ...state, rows: state.rows.with(0, { n: ticks }), ui }, true);
}
const selectTicks = (state) => state.ui.ticks;
const countsOf = (rows) =>
  Object.fromEntries(rows.map(({ name, instances, renders }) => [name, [instances, renders]]));

describe.each(providers)('under %s', (providerName, PlainProvider) => {
  const Provider = tracked(PlainProvider);
  // On React 18, ConcurrentProvider renders every hook on every dispatch.
  const itIfHooksRest =
    version.startsWith('18') && providerName === 'ConcurrentProvider' ? it.skip : it;

  function inspect(ui, { store = createStore(reducer), ...props } = {}) {
    render(
      <Provider store={store} {...quiet} {...props}>
        {ui}
        <StrictMode>
          <TrackingInspector context={props.context} defaultOpen />
        </StrictMode>
      </Provider>,
    );
    for (let n = 0; n < 10; n++) send(store, { type: 'tick' });
    return readRows();
  }

  it('counts what happened, until a reset', () => {
    const Ticks = () => useSelector(selectTicks);
    inspect(<Ticks />, { tracking: false });
    expect(textsOf('dd')).toEqual(['10', '10', '10', '0']);
    click('Reset');
    expect([readRows(), textsOf('dd')]).toEqual([[], ['0', '0', '0', '0']]);
  });

  itIfHooksRest('counts the runs that tracking skips', () => {
    stopClock();
    const Resting = () => useSelector((state) => state.fixed.length);
    inspect(<Resting />, { tracking: true });
    expect(textsOf('dd')).toEqual(['10', '0', '2', '8']);
  });

  it('names each component, through custom hooks, memo, forwardRef, connect and useStore', () => {
    const useInner = () => useSelector(selectTicks);
    const useTicks = () => useInner() + useInner();
    const Custom = () => useTicks();
    const Memo = memo(function Memo() {
      return useSelector(selectTicks);
    });
    const Forwarding = forwardRef(function Forwarding(_props, _ref) {
      return useSelector(selectTicks);
    });
    const Whole = () => useStore().state.ui.ticks;
    const withTicks = connect((state) => ({ ticks: selectTicks(state) }));
    const Class = withTicks(
      class Class extends Component {
        render = () => null;
      },
    );
    const Wrapped = withTicks(memo(function Wrapped() {}));
    const all = [Custom, Custom, Memo, Forwarding, Whole, Class, Class, Wrapped];
    const report = inspect(all.map((Kind, key) => <Kind key={key} />));
    expect(countsOf(report)).toEqual({
      Custom: [2, 20],
      Class: [2, 20],
      Memo: [1, 10],
      Forwarding: [1, 10],
      Whole: [1, 10],
      Wrapped: [1, 10],
    });
    expect(report[0].reasons).toMatch(
      /^Hook 1, useTicks: selectTicks changed 20 times, and was the only change 0 times\.Hook 2/,
    );
    expect(report.map(({ advice }) => advice).join('')).toBe('');
    expect(textsOf('small')[0]).toBe(' inspect/inspector.test.tsx');
  });

  it('shows that mending one hook saves nothing where others change with it', () => {
    function Cell() {
      useSelector((state) => state.fixed);
      useSelector((state) => state.rows[0]);
      return useSelector(selectTicks);
    }
    const [{ renders, reasons }] = inspect(<Cell />);
    expect([renders, reasons.match(/Hook \d|only change \d+/g)]).toEqual([
      10,
      ['Hook 2', 'only change 0', 'Hook 3', 'only change 0'],
    ]);
  });

  it('gives a connected component that has hooks one row', () => {
    const View = jest.fn(() => null);
    function Both() {
      return View(useSelector(selectTicks));
    }
    const Connected = connect((state) => ({ half: selectTicks(state) >> 1 }))(Both);
    const report = inspect(<Connected />);
    expect(countsOf(report)).toEqual({ Both: [1, View.mock.calls.length - 1] });
    expect(report[0].reasons).toMatch(
      /selectTicks changed 10 times, and was the only change 5 times.*Prop half changed 5 times/,
    );
  });

  it('gives each selector of a component with no name a row', () => {
    const Child = memo(() => useSelector((state) => state.rows[0].n));
    const Parent = memo(() => [useSelector(selectTicks), <Child key={1} />]);
    expect(countsOf(inspect(<Parent />))).toEqual({
      selectTicks: [1, 10],
      '(state) => state.rows[0].n': [1, 10],
    });
  });

  it('tells apart unnamed connected components, and the selectors that libraries make', () => {
    const { selectors } = createSlice({
      name: 'ui',
      initialState: first.ui,
      reducers: {},
      selectors: { selectCount: (ui) => ui.ticks },
    });
    const selectUi = createSelector([(state) => state.ui], (ui) => ({ ...ui }));
    const nested = [(ui) => ui.ticks + 1, (ui) => ui.ticks + 2].map((it) =>
      createSelector([selectUi], it),
    );
    const memoized = [memoize((state) => state.ui.ticks), memoize((state) => -state.ui.ticks)];
    const Mapped = connect((state) => ({ n: state.ui.ticks }))(() => null);
    const Bare = connect(null, {})(() => null);
    function All() {
      const values = [
        useSelector(selectors.selectCount),
        useSelector(nested[0]),
        useSelector(nested[1]),
      ];
      return <Bare values={[...values, useSelector(memoized[0]), useSelector(memoized[1])]} />;
    }
    const report = inspect([<All key={0} />, <Mapped key={1} />], { tracking: false });
    expect(report.map(({ name }) => name).sort()).toEqual([
      'All',
      'connect((state) => ({ n: state.ui.ticks }))',
      'connect(null)',
    ]);
    const labels = textsOf('li code')
      .filter((it) => it.startsWith('Hook'))
      .map((it) => it.slice(8, 35));
    expect([labels[0], new Set(labels).size]).toEqual(['selectCount', 5]);
  });

  it("names the component and the endpoint of RTK Query's hook", async () => {
    const { useDispatch, useSelector, useStore } = dropIn;
    const hooks = reactHooksModule({ hooks: { useDispatch, useSelector, useStore } });
    const api = buildCreateApi(
      coreModule(),
      hooks,
    )({
      baseQuery: () => ({ data: 'Lamp' }),
      endpoints: (build) => ({ getPost: build.query({ query: String }) }),
    });
    const store = configureStore({
      reducer: { api: api.reducer },
      middleware: (defaults) => defaults().concat(api.middleware),
    });
    const Post = () => api.useGetPostQuery(1).data;
    inspect(<Post />, { store });
    await screen.findByText('Lamp');
    expect(readRows()).toMatchObject([
      { name: 'Post', reasons: expect.stringMatching(/RTK Query: getPost changed/), advice: '' },
    ]);
  });

  it.each([
    [
      'equal copies',
      (state) => state.rows.slice(1),
      undefined,
      /equal copy 10 times/,
      /shallowEqual/,
    ],
    [
      'a busy slice',
      (state) => state.ui,
      undefined,
      /Keys that changed: ticks ×10, <img src=x onerror=alert\(1\)> ×10\.$/,
      /^$/,
    ],
    [
      'new objects that differ',
      (state) => [state.ui.ticks],
      shallowEqual,
      /only change 10 times\.$/,
      /^$/,
    ],
  ])('says what is true of a selector of %s', (_, select, equal, reasons, advice) => {
    const Reader = () => void useSelector(select, equal);
    expect(inspect(<Reader />)).toMatchObject([
      { reasons: expect.stringMatching(reasons), advice: expect.stringMatching(advice) },
    ]);
    expect(document.querySelector('img')).toBeNull();
  });

  it('names the mapped props that changed, and those that are copies', () => {
    const Connected = connect((state) => ({ ui: state.ui, rest: state.rows.slice(1) }))(() => null);
    expect(inspect(<Connected />)[0].reasons).toMatch(
      /Prop ui .*Keys that changed: ticks ×10.*Prop rest .*equal copy 10 times/,
    );
  });

  itIfHooksRest(
    "advises memo for a parent's renders, but not for own state, nor under StrictMode",
    () => {
      const Child = () => useSelector((state) => state.ui.title);
      const Parent = () => [useSelector(selectTicks), <Child key={1} />];
      const Strict = () => useSelector(selectTicks);
      function Field() {
        const [count, setCount] = useState(0);
        useSelector((state) => state.ui.title);
        return <button onClick={() => setCount(count + 1)}>Type</button>;
      }
      inspect([
        <Parent key={0} />,
        <StrictMode key={1}>
          <Strict />
        </StrictMode>,
        <Field key={2} />,
      ]);
      for (let n = 0; n < 10; n++) click('Type');
      const report = readRows();
      expect(countsOf(report)).toEqual({
        Strict: [1, 20],
        Parent: [1, 10],
        Child: [1, 10],
        Field: [1, 10],
      });
      expect(report.filter(({ advice }) => advice)).toMatchObject([
        { name: 'Child', advice: expect.stringMatching(/memo/) },
      ]);
      expect(document.body.textContent).toMatch(/StrictMode renders each component twice/);
    },
  );

  it('runs no selector, and calls no getter', () => {
    jest.useFakeTimers();
    withoutAudits();
    const getter = jest.fn();
    const slice = (n) => Object.defineProperty({ n }, 'lazy', { get: getter, enumerable: true });
    const store = createStore({ ui: (ui = slice(0)) => slice(ui.n + 1) });
    const select = jest.fn((state) => state.ui);
    const Reader = () => void useSelector(select);
    inspect(<Reader />, { store, tracking: false });
    act(() => jest.advanceTimersByTime(5000));
    jest.useRealTimers();
    expect([select.mock.calls.length, getter.mock.calls.length]).toEqual([11, 0]);
  });

  it('keeps the counts of a component that has unmounted', () => {
    const Leaving = () => useSelector(selectTicks);
    const Restless = () => useSelector((state) => state.ui.ticks < 5) && <Leaving />;
    expect(countsOf(inspect(<Restless />)).Leaving).toEqual([1, 4]);
  });

  it('counts a connected component with hooks and a displayName twice under StrictMode', () => {
    const Both = Object.assign(() => useSelector(selectTicks), { displayName: 'Shown' });
    Object.defineProperty(Both, 'name', { value: 'Both' });
    const Connected = connect((state) => ({ key: 'id', n: selectTicks(state) }))(memo(Both));
    const report = inspect(
      <StrictMode>
        <Connected />
      </StrictMode>,
    );
    expect(countsOf(report)).toEqual({ Shown: [1, 20] });
    expect(report[0].reasons).toMatch(/Prop n changed 10 times/);
  });

  it('lets the app render on when a value cannot be compared', () => {
    let last;
    function select({ ui }) {
      last?.revoke();
      return (last = Proxy.revocable({ ticks: ui.ticks }, {})).proxy;
    }
    const Reader = () => useSelector(select).ticks;
    inspect(
      <p id="shown">
        <Reader />
      </p>,
      { tracking: false },
    );
    expect(textsOf('#shown')).toEqual(['10']);
  });

  it('takes a context', () => {
    const context = createContext(null);
    const useOwnSelector = dropIn.createSelectorHook(context);
    const Own = () => useOwnSelector(selectTicks);
    expect(countsOf(inspect(<Own />, { context }))).toEqual({ Own: [1, 10] });
  });
});

it('explains a missing Provider', () => {
  captureConsole();
  expect(() => render(<TrackingInspector />)).toThrow(/TrackingInspector: found no store/);
});
