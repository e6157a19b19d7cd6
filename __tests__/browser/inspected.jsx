// An app that fills the window, with the habits that the inspector has remedies for.
import { configureStore, createSlice } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query/react';
import * as main from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import { TrackingInspector } from 'hookdux/inspect';
import * as dropIn from 'hookdux/react-redux';
import { memo } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { createSelector } from 'reselect-4';

const { connect, shallowEqual, useSelector } = dropIn;
const providers = { Provider: main.Provider, ConcurrentProvider, 'drop-in': dropIn.Provider };
const MARKUP = '<img src=x onerror=alert(1)>';
const range = (length) => Array.from({ length }, (_, index) => index);

const slice = (name, initialState, onTick) =>
  createSlice({
    name,
    initialState,
    reducers: {},
    extraReducers: (builder) => builder.addCase('tick', (state) => void onTick(state)),
  }).reducer;
const named = (name, selector) => Object.defineProperty(selector, 'name', { value: name });

function createApp({ remedies = [], provider = 'drop-in', rowCount = 50 }) {
  const has = (remedy) => remedies.includes(remedy);
  const api = createApi({
    baseQuery: () => ({ data: { n: 0 } }),
    endpoints: (build) => ({ getPost: build.query({ query: String }) }),
  });
  const items = range(rowCount).map((id) => ({ id, done: id % 2 === 0 }));
  const store = configureStore({
    reducer: {
      api: api.reducer,
      todos: slice('todos', { items, draft: 0 }, (todos) => todos.draft++),
      ui: slice(
        'ui',
        { theme: 'light', hover: 0, [MARKUP]: 0 },
        (ui) => (ui.hover++, ui[MARKUP]++),
      ),
      display: slice('display', { size: 1, step: 0 }, (it) => has('move') || it.step++),
      fixed: () => 1,
    },
    middleware: (defaults) =>
      defaults({ serializableCheck: false, immutableCheck: false }).concat(api.middleware),
  });

  const selectOpen = createSelector([(state) => state.todos.items], (items) => {
    window.recomputations = (window.recomputations ?? 0) + 1;
    return items.filter((todo) => !todo.done);
  });
  const copies = (state) => state.todos.items.filter((todo) => todo.done);
  const takesSlice = named('takesSlice', has('less') ? (s) => s.ui.theme : (s) => s.ui);
  const sized = (state) => state.display.size;
  const constant = named('restless', (state) => state.fixed);
  const listing = named('listing', has('read') ? (s) => !!s.fixed : (s) => Object.keys(s).length);
  const selectDone = has('memoize')
    ? createSelector([(s) => s.todos.items], (all) => all.filter((todo) => todo.done))
    : copies;

  const Open = () => useSelector(selectOpen).length;
  const Done = () => useSelector(copies, has('shallowEqual') ? shallowEqual : undefined).length;
  function Theme() {
    const selected = useSelector(takesSlice);
    useSelector(has('constant') ? constant : named('restless', (state) => state.fixed));
    const { theme } = has('less') ? { theme: selected } : selected;
    return theme;
  }
  const Size = () => [useSelector(sized), useSelector(listing)];
  const Markup = () => typeof useSelector((state) => state['<img src=x onerror=alert(1)>']);
  const Total = connect((state) => ({ done: selectDone(state) }))(function Total({ done }) {
    return done.length;
  });
  const fewer = { selectFromResult: ({ isError }) => ({ isError }) };
  const Post = () => void api.useGetPostQuery(1, has('selectFromResult') ? fewer : undefined);
  const Row = memo(({ id }) => String(useSelector(named('byId', (s) => s.todos.items[id].done))));

  const Provider = providers[provider];
  const element = (
    <Provider store={store} tracking={!has('no tracking')} stabilityCheck="never">
      <main
        style={{ position: 'fixed', inset: 0, zIndex: 1000, padding: 16, background: '#dde6f5' }}
      >
        <Open /> <Done /> <Theme /> <Size /> <Markup /> <Total /> <Post />
        <div hidden>
          {range(rowCount).map((id) => (
            <Row key={id} id={id} />
          ))}
        </div>
      </main>
      <TrackingInspector floating />
    </Provider>
  );
  const edit = api.util.updateQueryData('getPost', 1, (post) => void post.n++);
  return { element, store, tick: (n) => store.dispatch(n % 4 ? { type: 'tick' } : edit) };
}

// Learning has a budget of time, so with the real clock the counts would depend on the machine.
performance.now = () => 0;

/** RTK Query reports its subscriptions in an action of its own, half a second after the mount. */
const whenQueryHasSettled = (store) =>
  new Promise((resolve) => {
    store.subscribe(() => Object.keys(store.getState().api.subscriptions).length > 0 && resolve());
  });

/** Resolves once the app is idle, so that the inspector records only the actions of `use`. */
window.mount = (options) => {
  const { element, store, tick } = createApp(options);
  flushSync(() => createRoot(document.getElementById('root')).render(element));
  // Thirty of these are ticks, and ten change the query's result.
  window.use = () => range(40).forEach((n) => flushSync(() => tick(n)));
  return whenQueryHasSettled(store);
};
