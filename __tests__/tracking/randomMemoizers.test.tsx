// The app cannot feel tracking. The oracle is the same app, under the same Provider, with tracking off.
import { freeze } from '@reduxjs/toolkit';
import { render } from '@testing-library/react';
import fc from 'fast-check';
import { connect, createStore, useSelector } from 'hookdux';
import memoizeOne from 'memoize-one';
import { memoize as proxyMemoize } from 'proxy-memoize';
import { memo, useEffect } from 'react';
import * as reselect5 from 'reselect';
import * as reselect4 from 'reselect-4';
import { providers, send } from '../support';
import { json, quiet, stopClock, tracked } from '../support/tracking';
import { seedOr } from '../support/seed';

const range = (length) => Array.from({ length }, (_, index) => index);
const makeRows = () => range(100).map((id) => ({ id, n: 0, isOpen: id % 10 === 0 }));

function reducer(state, { type, at }) {
  const { list } = state.items;
  const withList = (list) => ({ ...state, items: { list } });
  if (type === 'load') return withList(makeRows());
  if (type === 'empty') return withList([]);
  if (type === 'edit')
    return withList(list.map((row) => (row.id === at ? { ...row, n: row.n + 1 } : row)));
  return type === 'other' ? { ...state, other: state.other + 1 } : state;
}

/** Each takes an input selector and a result function. */
const noChecks = { inputStabilityCheck: 'never', identityFunctionCheck: 'never' };
const around = (memoize) => (input, compute) => {
  const memoized = memoize(compute);
  return (state) => memoized(input(state));
};
const memoizers = {
  'Reselect 4': reselect4.createSelector,
  'Reselect 5': (...args) => reselect5.createSelector(...args, { devModeChecks: noChecks }),
  'Reselect 5 with lruMemoize': (...args) =>
    reselect5.createSelector(...args, { memoize: reselect5.lruMemoize, devModeChecks: noChecks }),
  lruMemoize: around(reselect5.lruMemoize),
  'memoize-one': around(memoizeOne),
  'proxy-memoize': (input, compute) => proxyMemoize((state) => compute(input(state))),
  nothing: around((compute) => compute),
};

const listOf = (state) => state.items.list;
const computations = {
  filter: [listOf, (list) => list.filter((row) => row.isOpen)],
  'filter of the slice': [(state) => state.items, ({ list }) => list.filter((row) => row.isOpen)],
  map: [listOf, (list) => list.map((row) => row.n)],
  row: [listOf, (list) => [list[10]?.n]],
};

/** What a component makes of the shared selector. */
const uses = {
  object: (shared) => shared,
  length: (shared) => (state) => shared(state).length,
  'length and a row': (shared) => (state) => `${listOf(state)[20]?.n} ${shared(state).length}`,
};

function play(Provider, tracking, { selectors, groups, steps }) {
  const counts = { renders: [], effects: [], computations: selectors.map(() => 0), screens: [] };
  const first = { items: { list: [] }, other: 0 };
  const store = createStore((state = first, action) => {
    const next = reducer(state, action);
    return tracking === 'deep' ? next : freeze(next, true);
  });
  const shared = selectors.map(({ memoizer, computation }, at) => {
    const [input, compute] = computations[computation];
    return memoizers[memoizer](input, (part) => {
      const result = compute(part);
      // A trial that is ended at its first touch of a list does no work, and is not counted.
      counts.computations[at]++;
      return result;
    });
  });

  const elements = groups.flatMap(({ selector, use, binding, size, dispatches }) => {
    const at = selector % shared.length;
    const select = uses[use](shared[at]);
    // With no tracking, an effect that dispatched for each new copy would never end.
    const mayDispatch = dispatches && selectors[at].memoizer !== 'nothing';
    return range(size).map(() => {
      const id = counts.renders.push(0) - 1;
      counts.effects.push(0);
      function useView(value) {
        counts.renders[id]++;
        useEffect(() => {
          counts.effects[id]++;
          if (mayDispatch) store.dispatch({ type: 'other' });
        }, [value]);
        return json(value);
      }
      const Reader = {
        constant: memo(() => useView(useSelector(select))),
        inline: memo(() => useView(useSelector((state) => select(state)))),
        connect: connect((state) => ({ value: select(state) }))(({ value }) => useView(value)),
      }[binding];
      return <Reader key={id} />;
    });
  });

  const { container, unmount } = render(
    <Provider store={store} tracking={tracking} {...quiet}>
      {elements}
    </Provider>,
  );
  for (const { rest, ...action } of [{ type: 'load', rest: 0 }, ...steps]) {
    send(store, action);
    for (let n = 0; n < rest; n++) send(store, { type: 'other' });
    counts.screens.push(container.textContent);
  }
  unmount();
  return counts;
}

function expectNotFelt(Provider, tracking, app) {
  const [off, on] = [false, tracking].map((value) => play(Provider, value, app));
  expect(on.screens).toEqual(off.screens);
  // Each component uses one memoizer, which a probe may disturb once.
  for (const kind of ['renders', 'effects']) {
    const extra = on[kind].map((count, id) => count - off[kind][id]);
    expect([kind, Math.max(1, ...extra)]).toEqual([kind, 1]);
  }
  return { off, on };
}

// With the clock stopped, the budget allows every probe.
beforeEach(() => void stopClock());

const oneOf = (choices) => fc.constantFrom(...Object.keys(choices));
const apps = fc.record({
  selectors: fc.array(fc.record({ memoizer: oneOf(memoizers), computation: oneOf(computations) }), {
    minLength: 1,
    maxLength: 3,
  }),
  groups: fc.array(
    fc.record({
      selector: fc.nat(2),
      use: oneOf(uses),
      binding: fc.constantFrom('constant', 'inline', 'connect'),
      size: fc.constantFrom(1, 4),
      dispatches: fc.boolean(),
    }),
    { minLength: 1, maxLength: 4 },
  ),
  steps: fc.array(
    fc.record({
      type: fc.constantFrom('edit', 'edit', 'edit', 'load', 'empty'),
      at: fc.constantFrom(10, 11, 20),
      rest: fc.constantFrom(0, 3, 10),
    }),
    { minLength: 3, maxLength: 8 },
  ),
});

describe.each(providers)('under %s', (_, PlainProvider) => {
  const Provider = tracked(PlainProvider);
  describe.each([true, 'deep'])('with tracking %p', (tracking) => {
    it('renders, and runs effects and result functions, little more than with none', () => {
      const property = fc.property(apps, (app) => {
        const { off, on } = expectNotFelt(Provider, tracking, app);
        app.selectors.forEach(({ memoizer }, at) => {
          const users = app.groups.filter(({ selector }) => selector % app.selectors.length === at);
          const readers = users.reduce((sum, { size }) => sum + size, 0);
          // A memoizer that keeps many results computes for the views of each probe.
          const isDisturbed = /Reselect 4|lru|one/.test(memoizer) && app.selectors.length === 1;
          const allowed = isDisturbed ? 6 : readers * 4 * (app.steps.length + 1);
          if (memoizer === 'nothing') return;
          expect(on.computations[at] - off.computations[at]).toBeLessThanOrEqual(allowed);
        });
      });
      fc.assert(property, { seed: seedOr(28), numRuns: 40 });
    });

    it.each(['constant', 'connect'])(
      'leaves no blank page when 100 readers by %s share Reselect 4, and their effects dispatch',
      (binding) => {
        expectNotFelt(Provider, tracking, {
          selectors: [{ memoizer: 'Reselect 4', computation: 'filter' }],
          groups: [{ selector: 0, use: 'object', binding, size: 100, dispatches: true }],
          steps: [{ type: 'other', rest: 10 }],
        });
      },
    );
  });
});
