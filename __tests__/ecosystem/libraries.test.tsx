import { createServer } from 'node:http';
import { ActionCreators as Travel, instrument } from '@redux-devtools/instrument';
import * as toolkit from '@reduxjs/toolkit';
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
import { act, configure, fireEvent, render, screen, waitFor } from '@testing-library/react';
import { Tracking } from 'hookdux/tracking';
import { Fragment } from 'react';
import * as reactRedux from 'react-redux';
import { Line, LineChart, XAxis } from 'recharts';
import { applyMiddleware, createStore } from 'redux';
import { createLogger } from 'redux-logger';
import { createEpicMiddleware, ofType } from 'redux-observable';
import { persistReducer, persistStore } from 'redux-persist';
import { PersistGate } from 'redux-persist/integration/react';
import storage from 'redux-persist/lib/storage';
import createSagaMiddleware from 'redux-saga';
import { put, takeEvery } from 'redux-saga/effects';
import { thunk } from 'redux-thunk';
import undoable, { ActionCreators as Undo } from 'redux-undo';
import { map } from 'rxjs';

// The default of one second is too short for a busy machine.
configure({ asyncUtilTimeout: 20_000 });

const { Provider, useSelector } = reactRedux;
const counter = (state = { n: 0 }, { type }) => (type === 'add' ? { n: state.n + 1 } : state);
const add = { type: 'add' };
const Show = ({ select = (state) => state.n }) => useSelector(select);
const show = (store, select) =>
  render(
    <Provider store={store}>
      <Show select={select} />
    </Provider>,
  ).container;
const send = (store, action) => act(async () => void (await store.dispatch(action)));

it('has the aliases in force, inside other packages too', () => {
  expect(toolkit.createStore).toBe(jest.requireActual('hookdux/redux').createStore);
  expect(useSelector).toBe(jest.requireActual('hookdux').useSelector);
});

it("runs Toolkit's slices, async thunks and listeners", async () => {
  const load = toolkit.createAsyncThunk('load', async () => 5);
  const slice = toolkit.createSlice({
    name: 'n',
    initialState: { n: 0 },
    reducers: { doubled: (state) => void (state.n *= 2) },
    extraReducers: (builder) =>
      builder.addCase(load.fulfilled, (_, { payload }) => ({ n: payload })),
  });
  const listener = toolkit.createListenerMiddleware();
  listener.startListening({
    actionCreator: load.fulfilled,
    effect: (_, api) => api.dispatch(slice.actions.doubled()),
  });
  const store = toolkit.configureStore({
    reducer: { slice: slice.reducer },
    middleware: (defaults) => defaults().prepend(listener.middleware),
  });
  const view = show(store, (state) => state.slice.n);
  await send(store, load());
  expect(view.textContent).toBe('10');
});

it.each([
  ['a Provider', Fragment],
  ['Tracking', Tracking],
])('runs RTK Query hooks against a server, under %s', async (_, Wrapper) => {
  let likes = 0;
  const server = createServer(({ method }, response) =>
    response.end(String((likes += method === 'POST'))),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const api = createApi({
    baseQuery: fetchBaseQuery({ baseUrl: `http://127.0.0.1:${server.address().port}` }),
    tagTypes: ['likes'],
    endpoints: (build) => ({
      likes: build.query({ query: () => '/', providesTags: ['likes'] }),
      like: build.mutation({
        query: () => ({ url: '/', method: 'POST' }),
        invalidatesTags: ['likes'],
      }),
    }),
  });
  function Likes() {
    const [like] = api.useLikeMutation();
    return <button onClick={() => like()}>likes: {api.useLikesQuery().data}</button>;
  }
  const store = toolkit.configureStore({
    reducer: { api: api.reducer },
    middleware: (defaults) => defaults().concat(api.middleware),
  });
  try {
    render(
      <Provider store={store}>
        <Wrapper>
          <Likes />
        </Wrapper>
      </Provider>,
    );
    fireEvent.click(await screen.findByText('likes: 0'));
    expect(await screen.findByText('likes: 1')).toBeTruthy();
  } finally {
    server.close();
    server.closeAllConnections();
  }
});

it('runs redux-thunk, redux-saga, redux-observable and redux-logger together', async () => {
  const [saga, epics, logger] = [
    createSagaMiddleware(),
    createEpicMiddleware(),
    { log: jest.fn() },
  ];
  const store = createStore(
    counter,
    applyMiddleware(thunk, saga, epics, createLogger({ logger, colors: false })),
  );
  saga.run(function* () {
    yield takeEvery('saga', function* () {
      yield put({ type: 'epic' });
    });
  });
  epics.run((actions) =>
    actions.pipe(
      ofType('epic'),
      map(() => add),
    ),
  );
  const view = show(store);
  await send(store, (dispatch) => dispatch({ type: 'saga' }));
  expect(view.textContent).toBe('1');
  expect(logger.log).toHaveBeenCalledWith(expect.stringContaining('next state'), { n: 1 });
});

it('runs redux-persist behind PersistGate', async () => {
  localStorage.setItem('persist:root', '{"n":"4"}');
  const store = createStore(persistReducer({ key: 'root', storage }, counter));
  const persistor = persistStore(store);
  const { container } = render(
    <Provider store={store}>
      <PersistGate persistor={persistor} loading="…">
        <Show />
      </PersistGate>
    </Provider>,
  );
  expect(container.textContent).toBe('…');
  await screen.findByText('4');
  await send(store, add);
  await persistor.flush();
  expect(JSON.parse(localStorage.getItem('persist:root')).n).toBe('5');
});

it('runs redux-undo', async () => {
  const store = createStore(toolkit.combineReducers({ counter: undoable(counter) }));
  const view = show(store, (state) => state.counter.present.n);
  for (const action of [add, add, Undo.undo()]) await send(store, action);
  expect(view.textContent).toBe('1');
});

it('travels in time with DevTools', async () => {
  const store = createStore(counter, instrument());
  const view = show(store);
  for (const action of [add, add, add]) await send(store, action);
  await send(store.liftedStore, Travel.jumpToState(1));
  expect(view.textContent).toBe('1');
});

it('draws and redraws a recharts chart', async () => {
  const chart = (values) => (
    <LineChart width={400} height={200} data={values.map((y) => ({ y }))}>
      <XAxis />
      <Line dataKey="y" isAnimationActive={false} />
    </LineChart>
  );
  const { container, rerender } = render(chart([1, 2]));
  const expectDots = (count) =>
    waitFor(() => expect(container.querySelectorAll('.recharts-line-dot')).toHaveLength(count));
  await expectDots(2);
  rerender(chart([1, 2, 3]));
  await expectDots(3);
});
