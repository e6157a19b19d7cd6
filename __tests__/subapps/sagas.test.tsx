// The guide starts a saga with its store, and cancels it in the clean-up of `onload`.
import { act, render } from '@testing-library/react';
import { connect, createStore, useDispatch, useSelector } from 'hookdux';
import { Component, Suspense, useEffect } from 'react';
import { renderToString } from 'react-dom/server';
import createSagaMiddleware, { END } from 'redux-saga';
import { call, put, takeEvery } from 'redux-saga/effects';
import { deferred, holding, owningProviders, patch, text } from '../support';

function makeStore(heard = []) {
  const saga = createSagaMiddleware();
  const store = createStore(holding({ name: null }), { middlewares: [saga] });
  const task = saga.run(function* () {
    yield takeEvery('*', ({ type }) => heard.push(type));
    yield takeEvery('load', function* ({ onLoaded }) {
      yield put(patch({ name: yield call(async () => 'Ann') }));
      onLoaded?.();
    });
  });
  store.onload = () => () => (heard.push('cancelled'), task.cancel());
  return Object.assign(store, { task });
}

const Name = connect(({ name }) => ({ name }))(
  class extends Component {
    constructor(props) {
      super(props);
      if (!props.name) props.dispatch({ type: 'load' });
    }
    render = () => this.props.name;
  },
);

describe.each(owningProviders)('under %s', (_, Provider) => {
  it('hears a constructor and the last clean-up, and is then cancelled', async () => {
    function Leaving() {
      const dispatch = useDispatch();
      useEffect(() => () => void dispatch({ type: 'left' }), [dispatch]);
    }
    const heard = [];
    const app = (
      <Provider store={() => makeStore(heard)}>
        <Name />
        <Leaving />
      </Provider>
    );
    const { unmount } = await act(async () => render(app));
    expect(text()).toBe('Ann');
    unmount();
    expect(heard).toEqual(['load', 'patch', 'left', 'cancelled']);
  });

  it('loads on a server that renders, sends END and renders again', async () => {
    const store = makeStore();
    const app = (
      <Provider store={store}>
        <Name />
      </Provider>
    );
    renderToString(app);
    store.dispatch(END);
    await store.task.toPromise();
    expect(renderToString(app)).toBe('Ann');
  });

  it('feeds a first render that suspends until it has loaded', async () => {
    const { promise, resolve } = deferred();
    function Suspending() {
      const [name, dispatch] = [useSelector((state) => state.name), useDispatch()];
      if (name) return name;
      dispatch({ type: 'load', onLoaded: resolve });
      throw promise;
    }
    const app = (
      <Suspense>
        <Provider store={makeStore()}>
          <Suspending />
        </Provider>
      </Suspense>
    );
    await act(async () => render(app));
    expect(text()).toBe('Ann');
  });
});
