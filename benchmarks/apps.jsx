// Apps as people write them: Toolkit slices, and memoized rows with inline selectors. Each gives
// its reducers, its number of rows, what row `id` selects, and its `n`th action.
import { createEntityAdapter, createSelector, createSlice, original } from '@reduxjs/toolkit';
import { buildCreateApi, coreModule, reactHooksModule } from '@reduxjs/toolkit/query/react';

export const range = (length) => Array.from({ length }, (_, index) => index);
export const scattered = (n, size) => (n * 7919) % size;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

function slice(name, initialState, change) {
  const { reducer, actions } = createSlice({ name, initialState, reducers: { change } });
  return [{ [name]: reducer }, actions.change];
}

function entities(size) {
  const adapter = createEntityAdapter();
  const rows = range(size).map((id) => ({ id, group: id % 200, value: 0 }));
  const [reducers, change] = slice(
    'rows',
    adapter.setAll(adapter.getInitialState(), rows),
    (state, { payload }) => {
      state.entities[payload].value++;
    },
  );
  const { selectById, selectAll } = adapter.getSelectors((state) => state.rows);
  const select = (state, id) => selectById(state, id);
  return { reducers, size, select, selectAll, action: (n) => change(scattered(n, size)) };
}

function searched(hasChurn) {
  const size = 2000;
  const [reducers, change] = slice(
    'rows',
    range(size).map((id) => ({ id, value: 0 })),
    (rows, { payload: n }) => {
      const at = scattered(n, rows.length);
      if (hasChurn && n % 10 === 3) rows.splice(at, 1);
      else if (hasChurn && n % 10 === 8) rows.splice(at, 0, { id: size + n, value: 0 });
      else rows[at].value++;
    },
  );
  return {
    reducers,
    size,
    select: (state, id) => state.rows.find((row) => row.id === id),
    selectIds: hasChurn && ((state) => state.rows.map((row) => row.id)),
    action: change,
  };
}

/** Every row changes on each `period`th dispatch. The others change a slice that nobody reads. */
function restless(period) {
  const [clock, tick] = slice('clock', { ticks: 0 }, (clock) => void clock.ticks++);
  const [other, change] = slice('other', { n: 0 }, (other) => void other.n++);
  return {
    reducers: { ...clock, ...other },
    size: 1000,
    select: (state, id) => state.clock.ticks + id,
    action: (n) => (n % period === 0 ? tick() : change()),
  };
}

export const apps = {
  entities: () => entities(5000),

  samples() {
    const size = 5000;
    const rows = range(size).map(() => ({ samples: range(48) }));
    const [reducers, action] = slice('rows', rows, (rows, { payload: n }) => {
      for (const nth of range(10)) rows[scattered(n * 10 + nth, size)].samples[n % 48]++;
    });
    return { reducers, size, select: (state, id) => sum(state.rows[id].samples), action };
  },

  find: () => searched(false),
  churn: () => searched(true),

  typing() {
    const app = entities(5000);
    const [reducers, change] = slice('form', { text: '' }, (form, { payload }) => {
      form.text = payload;
    });
    return {
      ...app,
      reducers: { ...app.reducers, ...reducers },
      selectField: (state) => state.form.text,
      action: (n) => change(String(n)),
    };
  },

  ancestor() {
    const app = entities(1000);
    const [reducers, action] = slice('page', { title: 0 }, (page) => void page.title++);
    return {
      ...app,
      reducers: { ...app.reducers, ...reducers },
      selectTitle: (state) => state.page.title,
      action,
    };
  },

  list() {
    const size = 1000;
    const byId = Object.fromEntries(range(size).map((id) => [id, { value: id }]));
    const [reducers, action] = slice('rows', { ids: range(size), byId }, (rows, { payload: n }) => {
      const at = scattered(n, size - 1);
      // Splicing a draft would take longer than the render that is being measured.
      if (n % 2 === 0) {
        delete rows.byId[rows.ids[at]];
        rows.ids = original(rows.ids).toSpliced(at, 1);
      } else {
        rows.byId[size + n] = { value: size + n };
        rows.ids = original(rows.ids).toSpliced(at, 0, size + n);
      }
    });
    const select = (state, id) => state.rows.byId[id];
    return { reducers, size, select, selectIds: (state) => state.rows.ids, action };
  },

  groups() {
    const app = entities(600);
    const selectTotal = createSelector([app.selectAll, (_, group) => group], (rows, group) =>
      sum(rows.filter((row) => row.group === group).map((row) => row.value)),
    );
    return { ...app, size: 200, select: selectTotal };
  },

  selected() {
    const size = 5000;
    const [reducers, change] = slice('ui', { selectedId: 0 }, (ui, { payload }) => {
      ui.selectedId = payload;
    });
    const select = (state, id) => Number(state.ui.selectedId === id);
    return { reducers, size, select, action: (n) => change(scattered(n + 1, size)) };
  },

  path() {
    const [reducers, action] = slice('ui', { theme: 1, x: 0 }, (ui) => void ui.x++);
    return { reducers, size: 3000, select: (state) => state.ui.theme, action };
  },

  // Each render makes a new inline selector, so what was learnt of the last one is void.
  restless2: () => restless(2),
  restless4: () => restless(4),

  poll() {
    const names = range(50).map((index) => `feed${index}`);
    const fetched = () => ({ rows: range(100).map((value) => ({ value })) });
    const feed = (name) =>
      createSlice({
        name,
        initialState: fetched(),
        reducers: {},
        extraReducers: (builder) => builder.addCase('polled', (_, { payload }) => payload[name]),
      }).reducer;
    const each = (make) => Object.fromEntries(names.map((name) => [name, make(name)]));
    return {
      reducers: each(feed),
      size: 5000,
      select: (state, id) => state[names[id % 50]].rows[Math.floor(id / 50)].value,
      action: () => ({ type: 'polled', payload: each(fetched) }),
    };
  },

  queries({ useDispatch, useSelector, useStore }) {
    const size = 1000;
    const hooks = reactHooksModule({ hooks: { useDispatch, useSelector, useStore } });
    const api = buildCreateApi(
      coreModule(),
      hooks,
    )({
      baseQuery: () => ({ data: { value: 0 } }),
      endpoints: (build) => ({ row: build.query({ query: String }) }),
    });
    return {
      reducers: { api: api.reducer },
      middleware: [api.middleware],
      size,
      useRow: (id) => api.useRowQuery(id).data,
      load: (dispatch) => range(size).map((id) => dispatch(api.endpoints.row.initiate(id))),
      select: (state, id) => api.endpoints.row.select(id)(state).data,
      action: (n) => api.util.updateQueryData('row', scattered(n, size), (row) => void row.value++),
    };
  },
};
