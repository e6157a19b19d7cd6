// Compares tracking with no tracking, for rows that sit anywhere and selectors that scan them.
import { freeze } from '@reduxjs/toolkit';
import { render } from '@testing-library/react';
import fc from 'fast-check';
import PlainProvider, { createStore } from 'hookdux';
import { holding, send, set } from '../support';
import { bindings, json, quiet, stopClock, withoutAudits, tracked } from '../support/tracking';
import { seedOr } from '../support/seed';

const Provider = tracked(PlainProvider);

const makeRow = (id) => ({ id, n: id % 7 === 0 ? 1 : 0, parent: id + 3, pick: 0 });
const byId = (rows) => Object.fromEntries(rows.map((row) => [row.id, row]));

const places = {
  'a root array': { size: 40, wrap: (rows) => rows, rowsOf: (s) => s },
  'a small root array': { size: 12, wrap: (rows) => rows, rowsOf: (s) => s },
  'a root table': { size: 300, wrap: byId, rowsOf: (s) => s, isTable: true },
  'a slice': { size: 40, wrap: (rows) => ({ rows }), rowsOf: (s) => s.rows },
  'a deep array': {
    size: 40,
    wrap: (rows) => ({ a: { b: { c: { d: { rows } } } } }),
    rowsOf: (s) => s.a.b.c.d.rows,
  },
};

/** These must be skipped when a row changes that is nothing to them. */
const lookups = {
  key: (rows) => rows[2],
  'a missing key': (rows) => rows[1000]?.n,
  in: (rows) => [1 in rows, 1000 in rows],
  join: (rows) => rows[rows[1]?.parent]?.n,
};
const keptScans = (first) => ({
  find: (rows) => rows.find((row) => row.id === 2),
  'find, with many matches': (rows) => rows.find((row) => row.n === 2)?.id,
  filter: (rows) => rows.filter((row) => row.n === 2 || row.id < 2),
  'filter, then a sort': (rows) => rows.filter(({ id }) => id < 4).sort((a, b) => b.id - a.id),
  some: (rows) => rows.some((row) => row.n === 2),
  every: (rows) => rows.every((row) => row.n !== 2),
  includes: (rows) => rows.includes(first[1]),
  'two scans': (rows) => {
    const parent = rows.find((row) => row.id === 1)?.parent;
    return rows.find((row) => row.id === parent)?.n;
  },
  'a predicate that reads the state': (rows) => rows.find((row) => row.id === rows[0].pick)?.n,
  'a predicate that reads more of it for some rows': (rows) =>
    rows.filter((row) => row.n === 2 && row.id > rows[3].pick).length,
  'a variable that is reassigned after a scan with no match': (rows) => {
    let wanted = 2;
    const found = rows.find((row) => row.n === wanted);
    wanted = -1;
    return [found?.id, wanted];
  },
  'a limit that is reassigned between scans with equal matches': (rows) => {
    let limit = 1;
    const above = rows.filter((row) => row.n > limit).length;
    limit = 5;
    return [above, rows.filter((row) => row.n > limit).length];
  },
  'a walk up the parents': (rows) => {
    const path = [];
    for (let id = 1; path.length < 2 && id !== undefined;) {
      const row = rows.find((row) => row.id === id);
      path.push(row?.n);
      id = row?.parent;
    }
    return path;
  },
});
const plainScans = {
  'a running sum': (rows) => {
    let sum = 0;
    rows.find((row) => ((sum += row.n), row.id === 9));
    return sum;
  },
  'a counter': (rows) => {
    let count = 0;
    rows.some((row) => count++ < 0 || row.id === 9);
    return count;
  },
  'a set of values already seen': (rows) => {
    const seen = new Set();
    return rows.filter((row) => !seen.has(row.n) && seen.add(row.n)).map((row) => row.id);
  },
  'a list that is pushed to': (rows) => {
    const visited = [];
    rows.every((row) => visited.push(row.n) && row.id !== 9);
    return visited;
  },
  'an index': (rows) => rows.filter((row, index) => row.n && index % 2).length,
  'an index in `arguments`': (rows) =>
    rows.filter(function (row) {
      // eslint-disable-next-line prefer-rest-params
      return row.n && arguments[1] % 2;
    }).length,
  'a `this`': (rows) =>
    rows.find(function (row) {
      return row.n === this.n;
    }, rows[0])?.id,
};

const edit = (rows, at, change) => rows.with(at, { ...rows[at], ...change(rows[at]) });
const changes = {
  edit: (rows, at) => edit(rows, at, ({ n }) => ({ n: (n + 1) % 3 })),
  mark: (rows, at) => edit(rows, at, () => ({ n: 2 })),
  pick: (rows, at) => edit(rows, at % 2 ? 0 : 3, () => ({ pick: at })),
  'edit two': (rows, at) => changes.mark(changes.edit(rows, at), 9),
  insert: (rows, at) => rows.toSpliced(at, 0, { ...makeRow(1000), n: at % 3 }),
  remove: (rows, at) => (rows.length > 10 ? rows.toSpliced(at, 1) : [...rows]),
  'remove and edit': (rows, at) => changes.edit(changes.remove(rows, at), 8),
  duplicate: (rows, at) => rows.toSpliced(8, 0, rows[at]),
  swap: (rows, at) => rows.with(at, rows[at + 1]).with(at + 1, rows[at]),
  move: (rows, at) => rows.toSpliced(at, 1).toSpliced(8, 0, rows[at]),
  sort: (rows) => rows.toSorted((a, b) => b.n - a.n || a.id - b.id),
  'edit all': (rows) => rows.map((row) => ({ ...row, n: 0 })),
};
const touchLast = (rows) => edit(rows, rows.length - 1, () => ({}));

describe.each(Object.entries(places))('in %s', (_, { size, wrap, rowsOf, isTable }) => {
  const steps = fc.array(
    fc.record({
      kind: fc.constantFrom(...Object.keys(changes)),
      at: fc.nat(7),
      rest: fc.constantFrom(0, 1, 5, 45),
    }),
    { minLength: 6, maxLength: 10 },
  );

  /** Returns the names of the selectors that the last quiet change before some step did not run. */
  function play(steps, tracking, seal, change) {
    let rows = Array.from({ length: size }, (_, id) => makeRow(id));
    const scans = isTable ? {} : { ...keptScans(rows), ...plainScans };
    const selectors = Object.entries({ ...lookups, ...scans });
    const ran = new Set();
    const skipped = new Set();
    const store = createStore(holding(seal(wrap(rows))));
    const [tracked, untracked] = [tracking, false].map((tracking) =>
      render(
        <Provider store={() => store} tracking={tracking} {...quiet}>
          {bindings.flatMap(([binding, bind]) =>
            selectors.map(([name, select]) => {
              // As text, since no library sees a mutation of a value that it has shown already.
              const Subject = bind((s) => (tracking && ran.add(name), json(select(rowsOf(s)))));
              return <Subject key={binding + name} />;
            }),
          )}
        </Provider>,
      ),
    );
    function moveTo(next) {
      ran.clear();
      send(store, set(seal(wrap((rows = next)))));
    }

    for (const { kind, at, rest } of steps) {
      for (let n = 0; n < rest; n++) moveTo(touchLast(rows));
      if (rest) selectors.forEach(([name]) => ran.has(name) || skipped.add(name));
      moveTo(change(rows, kind, at));
      expect(tracked.container.textContent.split(';')).toEqual(
        untracked.container.textContent.split(';'),
      );
    }
    tracked.unmount();
    untracked.unmount();
    return skipped;
  }

  function check(...options) {
    stopClock();
    withoutAudits();
    const skipped = new Set();
    const property = fc.property(steps, (steps) => {
      play(steps, ...options).forEach((name) => skipped.add(name));
    });
    fc.assert(property, { seed: seedOr(20), numRuns: 12 });
    return [...skipped].sort();
  }

  const immutably = (rows, kind, at) => changes[kind](rows, at);
  const skippable = Object.keys({ ...lookups, ...(isTable ? {} : keptScans([])) }).sort();

  it.each([
    ['frozen rows', true, (state) => freeze(state, true)],
    ['unfrozen rows, with deep tracking', 'deep', (state) => state],
  ])('skips lookups and plain predicates over %s, and shows the same', (_, tracking, seal) => {
    expect(check(tracking, seal, immutably)).toEqual(skippable);
  });

  it('shows the same for rows that are mutated', () => {
    const mutate = (rows, _, at) => ((rows[at].n = (rows[at].n + 1) % 3), [...rows]);
    const skipped = check(true, (state) => Object.freeze(state), mutate);
    expect(skipped.filter((name) => name !== 'a missing key')).toEqual([]);
  });
});
