import { types } from 'node:util';
import { freeze } from '@reduxjs/toolkit';
import { render } from '@testing-library/react';
import fc from 'fast-check';
import { createStore } from 'hookdux';
import { memoize } from 'proxy-memoize';
import { createCachedSelector } from 're-reselect';
import * as reselect5 from 'reselect';
import * as reselect4 from 'reselect-4';
import { holding, owningProviders, send, set } from '../support';
import { bindings, json, quiet, withoutAudits, tracked } from '../support/tracking';
import { seedOr } from '../support/seed';

const SIZE = 40;
const byId = (rows) => Object.fromEntries(rows.map((row) => [row.id, row]));

function firstState() {
  const rows = Array.from({ length: SIZE }, (_, id) => ({ id, n: 0 }));
  return {
    list: rows,
    table: { entities: byId(rows), flag: 0, picked: null },
    doc: { rows: [...rows] },
    saved: { rows: [...rows] },
    past: [],
    flag: 0,
  };
}

/** `props` stands for what a component has kept of an earlier state. */
function createSelectors(props) {
  const rowOf = ({ createSelector }) =>
    createSelector([(s) => s.table.entities, (_, id) => id], (entities, id) => entities[id]?.n);
  const busyOf = ({ createSelector }) =>
    createSelector([(s) => s.list], (list) => list.filter((row) => row.n).map((row) => row.id));
  const cached = createCachedSelector(
    [(s) => s.list, (_, at) => at],
    (list, at) => list[at]?.n,
  )((_, at) => at);
  const proxied = memoize((s) => ({ n: s.table.entities[1]?.n, first: s.list[0]?.id }));
  const direct = [
    (s) => s.list[1],
    (s) => s.list[SIZE]?.id,
    (s) => s.list.length,
    (s) => s.list[s.list.length - 1]?.n,
    (s) => s.list.find((row) => row.id === 2),
    (s) => s.list.find((row) => row.n === 1)?.id,
    (s) => s.list.find((row) => row.n === 1 && row.id > s.flag)?.id,
    (s) => s.list.find((row, index) => index > 1 && row.n)?.id,
    (s) => s.list.includes(props.list[1]),
    (s) => s.list.filter((row) => row.n).length,
    (s) => s.table.entities[2],
    (s) => s.table.entities[SIZE + 1]?.n,
    (s) => 3 in s.table.entities,
    (s) => s.table.entities[s.table.flag]?.n,
    (s) => ({ row: s.table.entities[1], pair: [s.list[2]?.n] }),
    (s) => ({ table: s.table, n: s.table.entities[1]?.n }),
    (s) => (s.doc.rows === s.saved.rows ? 'clean' : [s.doc.rows[30], s.saved.rows[30]]),
    (s) => (s.doc.rows === s.saved.rows && s.flag ? 'clean' : s.doc.rows[30]),
    (s) => (s.past[0] === s.list && s.flag ? 'marked' : s.list[30]),
    (s) => (s.list === props.list ? 'first' : s.list[30]),
    (s) => (s.table === props.table && s.flag ? 'first' : s.table.entities[30]),
    (s) => (s.table.picked === props.list[1] && s.table.flag ? 'me' : s.table.entities[30]),
  ];
  const memoized = [
    ...[rowOf(reselect4), rowOf(reselect5), cached].flatMap((select) =>
      [1, 2].map((id) => [
        (s) => select(s, id),
        select === cached ? (s) => s.list[id]?.n : (s) => s.table.entities[id]?.n,
      ]),
    ),
    ...[busyOf(reselect4), busyOf(reselect5)].map((select) => [
      (s) => select(s).length,
      (s) => s.list.filter((row) => row.n).length,
    ]),
    [proxied, (s) => ({ n: s.table.entities[1]?.n, first: s.list[0]?.id })],
  ];
  return { direct: direct.map((select) => [select, select]), memoized };
}

const withRows = (s, list) => ({ ...s, list, table: { ...s.table, entities: byId(list) } });
const changes = {
  idle: (s) => ({ ...s }),
  edit: (s, at) =>
    withRows(
      s,
      s.list.map((row, index) => (index === at ? { ...row, n: (row.n + 1) % 3 } : row)),
    ),
  insert: (s, at) =>
    withRows(
      s,
      s.list.toSpliced(at, 0, { id: Math.max(...s.list.map((row) => row.id)) + 1, n: 1 }),
    ),
  remove: (s, at) => withRows(s, s.list.toSpliced(at, 1)),
  reorder: (s, at) => withRows(s, [s.list[at + 1], ...s.list.toSpliced(at + 1, 1)]),
  replace: (s) =>
    withRows(
      s,
      s.list.map((row) => ({ ...row })),
    ),
  undo: (s, at, history) => ({
    ...s,
    list: history.at(-at - 1 - (history.length % 2) * 5)?.list ?? s.list,
  }),
  restart: (s, at, [first]) => (at % 2 ? { ...s, list: first.list } : { ...s, table: first.table }),
  mark: (s) => ({ ...s, past: [s.list] }),
  flag: (s, at) =>
    at % 2 ? { ...s, flag: 1 - s.flag } : { ...s, table: { ...s.table, flag: 1 - s.table.flag } },
  pick: (s, at, [first]) => ({ ...s, table: { ...s.table, picked: first.list[at] } }),
  write: (s, at) => ({ ...s, doc: { rows: s.doc.rows.with(at, { id: at, n: 1 }) } }),
  save: (s) => ({ ...s, saved: { rows: s.doc.rows } }),
  revert: (s) => ({ ...s, doc: { rows: s.saved.rows } }),
};
/** As a hand-written reducer may: changes a row in place, and copies the slices that hold it. */
function mutate(s, at) {
  s.list[at].n++;
  return {
    ...s,
    list: [...s.list],
    table: { ...s.table },
    doc: { ...s.doc },
    saved: { ...s.saved },
  };
}
function freezeContainers(s) {
  for (const part of [s.list, s.table, s.table.entities]) Object.freeze(part);
  return s;
}

const hasProxy = (value) =>
  types.isProxy(value) ||
  (typeof value === 'object' && value !== null && Object.values(value).some(hasProxy));
const show = (value) => (hasProxy(value) ? 'a proxy' : json(value));

describe.each(owningProviders)('under %s', (_, PlainProvider) => {
  const Provider = tracked(PlainProvider);
  it.each([
    ['frozen', true, (s) => freeze(s, true)],
    ['frozen inside unfrozen slices', true, (s) => (freeze(s.table.entities, true), s)],
    ['unfrozen', true, (s) => s],
    ['unfrozen, with deep tracking', 'deep', (s) => s],
    ['mutated', true, (s) => s, mutate],
    ['frozen around mutated rows', true, freezeContainers, mutate],
  ])('shows selector(getState()) for collections that are %s', (...[, tracking, seal, mutate]) => {
    withoutAudits();
    const kinds = { ...changes, ...(mutate && { mutate }) };
    // `rest` quiet changes of that kind come first, so that selectors are learnt.
    const step = fc.record({
      kind: fc.constantFrom(...Object.keys(kinds)),
      at: fc.nat(3),
      restKind: fc.constantFrom('idle', 'edit', 'write'),
      rest: fc.constantFrom(0, 0, 1, 6, 40),
    });

    fc.assert(
      fc.property(fc.array(step, { minLength: 8, maxLength: 14 }), (steps) => {
        const history = [seal(firstState())];
        const store = createStore(holding(history[0]));
        const { direct, memoized } = createSelectors(history[0]);
        // No library sees a mutation through a cache, or in a value that it has shown already.
        const selectors = mutate
          ? direct.slice(0, 16).map(([select]) => Array(2).fill((s) => json(select(s))))
          : [...direct, ...memoized];
        const subjects = bindings.flatMap(([, bind]) =>
          selectors.map(([select]) => bind(select, show)),
        );
        const { container, unmount } = render(
          <Provider store={store} tracking={tracking} {...quiet}>
            {subjects.map((Subject, key) => (
              <Subject key={key} />
            ))}
          </Provider>,
        );
        function change(kind, at) {
          history.push(seal(kinds[kind](store.getState(), at, history)));
          send(store, set(history.at(-1)));
        }
        for (const { kind, at, restKind, rest } of steps) {
          for (let n = 0; n < rest; n++) change(restKind, 20);
          change(kind, at);
          const expected = selectors.map(([, oracle]) => json(oracle(store.getState())));
          expect(container.textContent.split(';')).toEqual([...expected, ...expected, '']);
        }
        unmount();
      }),
      { seed: seedOr(8), numRuns: 25 },
    );
  });
});
