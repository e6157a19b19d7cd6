// Builds an app, in the form that apps.jsx describes, from a recipe of recipes.mjs.
import { createSelector, freeze } from '@reduxjs/toolkit';
import { useCallback } from 'react';
import { range, scattered } from './apps.jsx';
import { GROUP_SIZE } from './recipes.mjs';

const makeRow = (id, length) => ({ id, parent: (id * 7 + 1) % length, owner: id % 100, value: 0 });
const bump = (row) => ({ ...row, value: row.value + 1 });
const byId = (rows) => Object.fromEntries(rows.map((row) => [row.id, row]));
const byValue = (n) => (a, b) => (n % 2 ? a.value - b.value || a.id - b.id : b.id - a.id);

/** How to make, list and change rows. */
const layouts = {
  array: {
    from: (rows) => rows,
    list: (rows) => rows,
    edit: (rows, at) => rows.with(at, bump(rows[at])),
    insert: (rows, at, row) => rows.toSpliced(at, 0, row),
    remove: (rows, at) => rows.toSpliced(at, 1),
    sort: (rows, n) => rows.toSorted(byValue(n)),
  },
  table: {
    from: byId,
    list: Object.values,
    edit: (rows, at) => ({ ...rows, [at]: bump(rows[at]) }),
    insert: (rows, _, row) => ({ ...rows, [row.id]: row }),
    remove: (rows, _, { id }) => ((rows = { ...rows }), delete rows[id], rows),
    sort: (rows, n) => byId(Object.values(rows).sort(byValue(n))),
  },
};

/** Where the groups of rows sit in the state. All places but the last have a single group. */
const places = {
  root: { wrap: ([rows]) => rows, rowsOf: (state) => state },
  slice: { wrap: ([rows], other) => ({ rows, other }), rowsOf: (state) => state.rows },
  deep: {
    wrap: ([rows], other) => ({ app: { data: { page: { rows, title: '' } } }, other }),
    rowsOf: (state) => state.app.data.page.rows,
  },
  groups: {
    wrap: (groups, other) => ({ groups, other }),
    rowsOf: (state, group) => state.groups[group],
  },
};

/** What the reader of row `id` takes from its group. `first` is that row as it was at the start. */
const selectors = (list) => ({
  key: (rows, { id }) => rows[id],
  join: (rows, { id }) => rows[rows[id]?.parent]?.value,
  find: (rows, { id }) => list(rows).find((row) => row.id === id),
  filter: (rows, { owner }) => list(rows).filter((row) => row.owner === owner),
  some: (rows, { id }) => list(rows).some((row) => row.parent === id && row.value > 0),
  every: (rows, { id }) => list(rows).every((row) => row.parent !== id || row.value === 0),
  includes: (rows, first) => list(rows).includes(first),
  'small object': (rows, { id }) => ({ id, value: rows[id]?.value }),
  'large object': (rows, { id }) =>
    list(rows).map((row) => ({ id: row.id, value: row.value + id })),
  'nested objects': (rows, { id }) =>
    list(rows).map((row) => ({ tags: [row.id], value: row.value + id })),
});

const nested = (depth) =>
  depth === 0 ? { n: 0 } : Object.fromEntries(range(21).map((n) => [`k${n}`, nested(depth - 1)]));

const MIXTURE = [
  ...['edit', 'unread', 'edit', 'insert or remove', 'unread', 'edit', 'unread', 'edit', 'sort'],
  ...['edit', 'unread', 'edit', 'insert or remove', 'unread', 'edit', 'unread', 'edit all'],
];

export function buildApp(recipe, { useSelector, shallowEqual }) {
  const { wrap, rowsOf } = places[recipe.place];
  const layout = layouts[recipe.layout];
  const length = recipe.place === 'groups' ? GROUP_SIZE : recipe.rows;
  const groupCount = recipe.rows / length;
  const firstRows = range(groupCount).map(() => range(length).map((id) => makeRow(id, length)));
  const seal = recipe.isFrozen ? (state) => freeze(state, true) : (state) => state;

  // An insertion is followed by the removal of the same row, so the number of rows holds.
  let inserted;
  const changes = {
    edit: (rows, n) => layout.edit(rows, scattered(Math.floor(n / groupCount), length)),
    'insert or remove'(rows, n) {
      const [at, row] = inserted?.slice(1) ?? [scattered(n, length), makeRow(length + n, length)];
      const change = inserted ? layout.remove : layout.insert;
      inserted = inserted ? undefined : [scattered(n, groupCount), at, row];
      return change(rows, at, row);
    },
    sort: layout.sort,
    'edit all': (rows) => layout.from(layout.list(rows).map(bump)),
  };

  function reducer(state = seal(wrap(firstRows.map(layout.from), 0)), { type, n, other }) {
    if (type.startsWith('unread'))
      return recipe.place === 'root' ? state : seal({ ...state, other });
    if (!changes[type]) return state;
    const target = type === 'insert or remove' && inserted ? inserted[0] : scattered(n, groupCount);
    const groups = range(groupCount).map((group) => {
      const rows = rowsOf(state, group);
      return group === target || type === 'edit all' ? changes[type](rows, n) : rows;
    });
    return seal(wrap(groups, state.other));
  }

  // The readers are spread evenly over the rows.
  const targets = range(recipe.readers).map((reader) => {
    const at = Math.floor((reader * recipe.rows) / recipe.readers);
    return {
      group: Math.floor(at / length),
      first: firstRows[Math.floor(at / length)][at % length],
    };
  });
  const fromRows = selectors(layout.list)[recipe.selector];
  const inputs = [(state, id) => rowsOf(state, targets[id].group), (_, id) => targets[id].first];
  const select = recipe.isMemoized
    ? createSelector(inputs, fromRows)
    : (state, id) => fromRows(inputs[0](state, id), targets[id].first);

  // A filter builds an array, which every library's manual says to compare with `shallowEqual`.
  const equal = recipe.selector === 'filter' ? shallowEqual : undefined;
  const useInlineSelector = (id) => useSelector((state) => select(state, id), equal);
  const useConstantSelector = (id) =>
    useSelector(
      useCallback((state) => select(state, id), [id]),
      equal,
    );

  return {
    reducers: reducer,
    size: recipe.readers,
    select,
    useRow: recipe.isInline ? useInlineSelector : useConstantSelector,
    burst: recipe.action === 'burst' ? 10 : 1,
    action(n) {
      const type = { burst: 'edit', mixture: MIXTURE[n % MIXTURE.length] }[recipe.action];
      const other = recipe.action === 'unread, large' ? nested(3) : n + 1;
      return { type: type ?? recipe.action, n, other };
    },
  };
}
