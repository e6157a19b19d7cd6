import { createSelector, createSlice, freeze } from '@reduxjs/toolkit';
import { fireEvent, render, screen } from '@testing-library/react';
import { connect, createStore, useSelector } from 'hookdux';
import { TrackingInspector } from 'hookdux/inspect';
import { createContext } from 'react';
import { createSelectorHook } from 'hookdux/react-redux';
import { captureConsole, owningProviders, send } from '../support';

const rows = Array.from({ length: 50 }, () => ({ n: 0 }));
const first = freeze({ rows, fixed: [...rows], ui: { title: '', ticks: 0 } }, true);
const reducer = (state = first, { type }) =>
  type === 'tick'
    ? freeze(
        {
          ...state,
          rows: state.rows.with(0, { n: state.ui.ticks + 1 }),
          ui: { title: '', ticks: state.ui.ticks + 1 },
        },
        true,
      )
    : state;
const Reader = ({ select }) => void useSelector(select);

describe.each(owningProviders)('under %s', (_, Provider) => {
  function inspect(ui, context) {
    const store = createStore(reducer);
    render(
      <Provider store={store} context={context}>
        {ui}
        <TrackingInspector context={context} defaultOpen />
      </Provider>,
    );
    for (let n = 0; n < 20; n++) send(store, { type: 'tick' });
    fireEvent.click(screen.getByText('Refresh'));
    return [...document.querySelectorAll('tbody tr')].map((row) => row.textContent);
  }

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
    ['a row and a busy slice', (s) => s.rows[9].n + s.ui.title, /slice that keeps changing/],
    [
      'a fixed list and a busy slice',
      (s) => s.fixed.map(({ n }) => n).join(s.ui.title),
      /slice that keeps changing/,
    ],
    ['a row that keeps changing', (s) => s.rows[0].n, /nothing to mend/],
  ])('gives the reason for a selector of %s', (_, select, reason) => {
    expect(inspect(<Reader select={select} />)).toEqual([expect.stringMatching(reason)]);
  });

  it('takes a context', () => {
    const context = createContext(null);
    const useOwnSelector = createSelectorHook(context);
    const Own = () => useOwnSelector((state) => state.fixed.length);
    expect(inspect(<Own />, context)).toHaveLength(1);
  });
});

it('explains a missing Provider', () => {
  captureConsole();
  expect(() => render(<TrackingInspector />)).toThrow(/TrackingInspector: found no store/);
});
