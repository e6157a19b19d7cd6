import { configureStore, createEntityAdapter, createSlice } from '@reduxjs/toolkit';
import { render } from '@testing-library/react';
import { createStore, useSelector } from 'hookdux';
import { memo, useEffect, useState, version } from 'react';
import { createSelector, lruMemoize } from 'reselect';
import {
  bindings,
  captureConsole,
  collectGarbage,
  holding,
  owningProviders,
  patch,
  send,
  text,
} from '../support';
import { letLearn, quiet, stopClock, withoutAudits, tracked } from '../support/tracking';

const ids = Array.from({ length: 100 }, (_, id) => id);
const makeRows = () => ids.map((id) => ({ id, n: 0 }));
const adapter = createEntityAdapter();
const { selectById } = adapter.getSelectors((state) => state.app.table);
const app = createSlice({
  name: 'app',
  initialState: {
    table: adapter.setAll(adapter.getInitialState(), makeRows()),
    list: makeRows(),
    text: 0,
  },
  reducers: {
    edited(state, { payload: id }) {
      state.table.entities[id].n++;
      state.list.find((row) => row.id === id).n++;
    },
    shifted: (state) => void state.list.shift(),
    typed: (state) => void state.text++,
  },
});
const { edited, shifted, typed } = app.actions;

beforeEach(() => void stopClock());

// On React 18, every hook under ConcurrentProvider renders on every dispatch.
describe.each(owningProviders.slice(0, version.startsWith('18') ? 1 : 2))(
  'under %s',
  (_, PlainProvider) => {
    const Provider = tracked(PlainProvider);
    const mount = (store, ui, props) =>
      render(
        <Provider store={store} {...quiet} {...props}>
          {ui}
        </Provider>,
      );

    describe.each(bindings)('%s', (_, bind) => {
      /** Returns a function that lists the rows whose selectors an action runs. */
      function mountRows(store, select, warmUp, props) {
        withoutAudits();
        const ran = new Set();
        const Row = memo(bind((state, { id }) => (ran.add(id), select(state, id))));
        const view = mount(
          store,
          ids.map((id) => <Row key={id} id={id} />),
          props,
        );
        letLearn(store, warmUp);
        const runsOn = (action) => (
          ran.clear(),
          send(store, action),
          [...ran].filter((id) => id !== 99)
        );
        return { ...view, runsOn };
      }
      const toolkit = () => configureStore({ reducer: { app: app.reducer } });

      it.each([
        ['selectById', (state, id) => selectById(state, id).n],
        ['an index', (state, id) => state.app.list[id].n],
        ['find', (state, id) => state.app.list.find((row) => row.id === id).n],
      ])("runs only the changed row's selector, by %s", (_, select) => {
        const { runsOn } = mountRows(toolkit(), select, () => edited(99));
        expect([edited(5), edited(7)].map((action) => runsOn(action).at(-1))).toEqual([5, 7]);
        expect(runsOn(typed()).filter((id) => id !== 5 && id !== 7)).toEqual([]);
        expect(runsOn(edited(9)).filter((id) => id !== 5 && id !== 7)).toEqual([9]);
      });

      it('skips the rows that a removal only shifts', () => {
        const find = (state, id) => state.app.list.find((row) => row.id === id)?.n;
        expect(mountRows(toolkit(), find, () => edited(99)).runsOn(shifted())).toEqual([0]);
      });

      it.each([
        [true, 99],
        ['deep', 1],
      ])('with tracking %p, an unfrozen slice runs %i selectors', (tracking, count) => {
        const rows = (state = makeRows(), { id }) =>
          state.map((row) => (row.id === id ? { ...row, n: row.n + 1 } : row));
        const edit = (id) => ({ type: 'edit', id });
        const { runsOn } = mountRows(
          createStore({ rows }),
          (state, id) => state.rows[id].n,
          () => edit(99),
          { tracking },
        );
        expect(runsOn(edit(5))).toHaveLength(count);
      });

      it('keeps no superseded collection alive', async () => {
        const store = toolkit();
        const select = (state, id) =>
          state.app.list.find((row) => row.id === id).n + state.app.table.entities[id].n;
        const superseded = [];
        mountRows(store, select, (n) => {
          const state = store.getState();
          if (n > 0 && n < 50)
            superseded.push(
              ...[state, state.app.list, state.app.table.entities].map((part) => new WeakRef(part)),
            );
          return edited(99);
        });
        await collectGarbage();
        expect(superseded.filter((reference) => reference.deref())).toHaveLength(0);
      });

      it('recomputes a selector of the whole state once for each change, among 200 readers', () => {
        const selectAll = createSelector([(state) => state], (state) => [state.a], {
          devModeChecks: { identityFunctionCheck: 'never' },
        });
        const Reader = bind((state) => selectAll(state));
        const store = createStore(holding({ a: 0 }));
        mount(
          store,
          Array.from({ length: 200 }, (_, key) => <Reader key={key} />),
        );
        for (let n = 1; n <= 20; n++) send(store, patch({ a: n % 3 }));
        expect(selectAll.recomputations()).toBe(21);
      });

      it.each([
        ['a global', (outside) => () => outside.n],
        ['mutated state', () => (state) => state.inside.n],
      ])('warns once of a skipped selector that reads %s', (_, makeSelector) => {
        const warnings = captureConsole('warn');
        const value = { n: 0 };
        const [Impure, Pure] = [bind(makeSelector(value)), bind((state) => state.a)];
        const store = createStore(holding({ a: 0, inside: value }));
        mount(
          store,
          ids.slice(0, 20).map((id) => (id < 18 ? <Pure key={id} /> : <Impure key={id} />)),
        );
        letLearn(store);
        expect(warnings).toEqual([]);
        value.n++;
        letLearn(store);
        expect(warnings).toEqual([
          expect.stringMatching(/state.inside was changed in place/),
          expect.stringMatching(
            /^(useSelector: .*select|Connect\(Value\): mapState).*pure.*<Tracking>/s,
          ),
        ]);
      });
    });

    it('settles with a selector memoized by state and an effect that sets state from it', () => {
      const selectItems = lruMemoize((state) => state.items.filter(Boolean));
      function List() {
        const items = useSelector((state) => selectItems(state));
        const [copy, setCopy] = useState([]);
        useEffect(() => setCopy([...items]), [items]);
        return copy.join();
      }
      const store = createStore(holding({ items: [0, 1] }));
      mount(store, <List />);
      letLearn(store);
      send(store, patch({ items: [2, 0, 3] }));
      expect(text()).toBe('2,3');
    });

    it('follows a selector that compares a collection with the one in the first state', () => {
      const list = Object.freeze(ids.slice(0, 50).map((id) => Object.freeze({ id })));
      const select = (s) => s.list.length > 0 && (s.list === list ? s.saved : s.draft);
      const Reader = () => useSelector(select);
      const store = createStore(holding({ list, saved: 'same', draft: 'same' }));
      mount(store, <Reader />);
      letLearn(store);
      send(store, patch({ saved: 'new' }));
      expect(text()).toBe('new');
    });

    it('calls no getter in the state in a way that reaches the app', () => {
      const slice = (n) => ({
        n,
        get broken() {
          throw new Error('called');
        },
      });
      const selectors = [(s) => s.ui.n, (s) => s.other, (s) => [s.other]];
      const Reader = ({ select }) => useSelector(select);
      const store = createStore(holding({ ui: slice(0), other: 'x' }));
      mount(
        store,
        selectors.map((select, key) => <Reader key={key} select={select} />),
      );
      letLearn(store, (n) => patch({ ui: slice(n) }));
      send(store, patch({ ui: slice(60), other: 'y' }));
      expect(text()).toBe('60yy');
    });

    it('lets go of the selectors of rows that have unmounted', async () => {
      withoutAudits();
      const Row = ({ select }) => useSelector(select);
      const store = configureStore({ reducer: { app: app.reducer } });
      const { rerender } = mount(store, null);
      const show = (ui) => rerender(<Provider store={store}>{ui}</Provider>);
      const props = ids.map((id) => {
        const prop = { id };
        show(<Row select={(state) => state.app.list.find((row) => row.id === prop.id).n} />);
        if (id === 0) letLearn(store, () => edited(99));
        return new WeakRef(prop);
      });
      show(null);
      await collectGarbage();
      expect(props[0].deref()).toBeUndefined();
    });
  },
);
