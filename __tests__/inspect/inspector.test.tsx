import { createSelector, createSlice, freeze } from '@reduxjs/toolkit';
import { act, fireEvent, render, screen } from '@testing-library/react';
import { connect, createStore, useSelector } from 'hookdux';
import { TrackingInspector } from 'hookdux/inspect';
import { createSelectorHook } from 'hookdux/react-redux';
import { memoize } from 'proxy-memoize';
import { createContext, StrictMode, version } from 'react';
import { quiet, withoutAudits } from '../support/tracking';
import { captureConsole, providers, send } from '../support';

const rows = Array.from({ length: 50 }, () => ({ n: 0 }));
const first = freeze({ rows, fixed: [...rows], ui: { title: '', ticks: 0 } }, true);
function reducer(state = first, { type }) {
  if (type !== 'tick') return state;
  const ticks = state.ui.ticks + 1;
  return freeze(
    { ...state, rows: state.rows.with(0, { n: ticks }), ui: { title: '', ticks } },
    true,
  );
}
const Reader = ({ select }) => void useSelector(select);
const click = (name) => fireEvent.click(screen.getByText(name));
const textsOf = (query) => [...document.querySelectorAll(query)].map((it) => it.textContent);

// On React 18, ConcurrentProvider renders every hook without asking its selector first.
const inspected = providers.filter(([name]) => !version.startsWith('18') || !/^Conc/.test(name));

describe.each(inspected)('under %s', (_, Provider) => {
  function inspect(ui, { store = createStore(reducer), ...props } = {}) {
    render(
      <Provider store={store} tracking {...quiet} {...props}>
        {ui}
        <StrictMode>
          <TrackingInspector context={props.context} defaultOpen />
        </StrictMode>
      </Provider>,
    );
    for (let n = 0; n < 30; n++) send(store, { type: 'tick' });
    click('Refresh');
    return textsOf('tbody');
  }

  it.each([true, false])('counts what happened, with tracking %p, until a reset', (tracking) => {
    inspect(
      [(s) => s.ui.ticks, (s) => s.fixed.length].map((select, key) => (
        <Reader key={key} select={select} />
      )),
      { tracking },
    );
    const [dispatches, runs, skipped, renders] = textsOf('dd').map(Number);
    expect([dispatches, runs + skipped, skipped > 20, renders]).toEqual([30, 60, tracking, 30]);
    expect(textsOf('tbody th')[0]).toMatch(/ticks/);
    click('Reset');
    click('Refresh');
    expect(textsOf('dd')).toEqual(['0', '0', '0', '0']);
  });

  it('runs no selector', () => {
    jest.useFakeTimers();
    withoutAudits();
    const select = jest.fn((s) => s.ui.title);
    inspect(<Reader select={select} />);
    select.mockClear();
    act(() => jest.advanceTimersByTime(5000));
    jest.useRealTimers();
    expect(select).not.toHaveBeenCalled();
  });

  it('tells apart the selectors that Toolkit wraps, and unnamed connected components', () => {
    const { selectors } = createSlice({
      name: 'ui',
      initialState: first.ui,
      reducers: {},
      selectors: { selectTitle: (ui) => ui.title, selectTicks: (ui) => ui.ticks },
    });
    const lengths = [(s) => s.rows, (s) => s.fixed].map((input) =>
      createSelector([input], (list) => list.length),
    );
    const readers = [...Object.values(selectors), ...lengths].map((select, key) => (
      <Reader key={key} select={select} />
    ));
    const [A, B] = [0, 1].map(() => connect(() => ({}))(() => null));
    const report = inspect([readers, <A key="a" />, <B key="b" />]);
    expect(report).toHaveLength(6);
    expect(report.filter((row) => /^selectTi(tle|cks)1/.test(row))).toHaveLength(2);
  });

  it.each([
    ['a busy slice', (s) => s.ui, /Keys that changed: ticks ×30\./],
    ['equal copies', (s) => s.rows.slice(1), /30 times for an equal copy. Pass shallowEqual/],
    ['a row that keeps changing', (s) => s.rows[0].n, /n13030$/],
    ['a row that rests', (s) => s.rows[9].n, /n1\d0$/],
  ])('says what is true of a selector of %s', (_, select, expected) => {
    expect(inspect(<Reader select={select} />)).toEqual([expect.stringMatching(expected)]);
  });

  it('names the props of a connected component that changed, and those that are copies', () => {
    const Connected = connect((s) => ({ ui: s.ui, rest: s.rows.slice(1) }))(() => null);
    expect(inspect(<Connected />)).toEqual([
      expect.stringMatching(/changed: ui\.ticks ×30\..*equal copy: rest ×30\..*createSelector/),
    ]);
  });

  it('tells two memoized functions apart, and calls no getter', () => {
    const slice = (n) => ({
      n,
      get broken() {
        throw new Error('called');
      },
    });
    const store = createStore({ ui: (ui = slice(0)) => slice(ui.n + 1), other: () => 0 });
    const selectors = [(s) => s.ui, memoize((s) => s.other), memoize((s) => s.other + 1)];
    const readers = selectors.map((select, key) => <Reader key={key} select={select} />);
    expect(inspect(readers, { store, tracking: false })).toHaveLength(3);
  });

  it('keeps the counts of a selector whose components have unmounted', () => {
    function Restless() {
      const isGone = useSelector((s) => s.ui.ticks) > 20;
      return !isGone && <Reader select={(s) => s.fixed.length} />;
    }
    expect(inspect(<Restless />)[1]).toMatch(/^select0[1-9]\d0$/);
  });

  it('takes a context', () => {
    const context = createContext(null);
    const useOwnSelector = createSelectorHook(context);
    const Own = () => useOwnSelector((state) => state.fixed.length);
    expect(inspect(<Own />, { context })).toHaveLength(1);
  });
});

it('explains a missing Provider', () => {
  captureConsole();
  expect(() => render(<TrackingInspector />)).toThrow(/TrackingInspector: found no store/);
});
