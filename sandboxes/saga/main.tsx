import Provider, { createStore, useStore } from 'hookdux';
import { createRoot } from 'react-dom/client';
import createSagaMiddleware, { type SagaIterator } from 'redux-saga';
import { call, delay, put, takeLatest } from 'redux-saga/effects';
import { Products } from '../Products';
import { fetchProducts, type Product } from '../fetchProducts';
import { messageOf } from '../request';

type Typed = { type: 'typed'; query: string };
type Action = Typed | { type: 'answered'; status: string; products: Product[] };
const start = { query: '', status: 'Try "pen".', products: [] as Product[] };

function search(state = start, action: Action): typeof start {
  if (action.type === 'typed') return { ...state, query: action.query, status: 'Searching…' };
  return action.type === 'answered'
    ? { ...state, status: action.status, products: action.products }
    : state;
}

// A newer keystroke cancels this saga, in its pause or in its request.
function* find({ query }: Typed): SagaIterator {
  const controller = new AbortController();
  try {
    yield delay(250);
    const products: Product[] = yield call(fetchProducts, `?q=${encodeURIComponent(query)}`, {
      signal: controller.signal,
    });
    yield put({ type: 'answered', status: `${products.length} found`, products });
  } catch (error) {
    yield put({ type: 'answered', status: messageOf(error), products: [] });
  } finally {
    controller.abort();
  }
}

const saga = createSagaMiddleware();
const store = createStore(search, { middlewares: [saga] });
saga.run(function* () {
  yield takeLatest('typed', find);
});

function Search() {
  const { state, dispatch } = useStore<typeof start>();
  return (
    <section className="card">
      <input
        aria-label="Search"
        placeholder="Search the shop"
        autoFocus
        value={state.query}
        onChange={(event) => dispatch({ type: 'typed', query: event.target.value })}
      />
      <output className="row muted">{state.status}</output>
      <Products products={state.products} />
    </section>
  );
}

createRoot(document.getElementById('root')!).render(
  <Provider store={store}>
    <Search />
  </Provider>,
);
