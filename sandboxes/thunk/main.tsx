import Provider, { createStore, useStore, type Dispatch } from 'hookdux';
import { createRoot } from 'react-dom/client';
import { thunk } from 'redux-thunk';
import { Products } from '../Products';
import { fetchProducts, type Product } from '../fetchProducts';
import { messageOf } from '../request';

type State =
  | { type: 'loading' }
  | { type: 'loaded'; products: Product[] }
  | { type: 'failed'; message: string };

const catalog = (state: State = { type: 'loading' }, action: State): State =>
  ['loading', 'loaded', 'failed'].includes(action.type) ? action : state;

const load =
  (query = '') =>
  async (dispatch: Dispatch, getState: () => State) => {
    const loading = { type: 'loading' };
    dispatch(loading);
    const answer = await fetchProducts(query).then(
      (products) => ({ type: 'loaded', products }),
      (error) => ({ type: 'failed', message: messageOf(error) }),
    );
    // A newer request has replaced the state, if this answer is too late.
    if (getState() === loading) dispatch(answer);
  };

const store = createStore(catalog, { middlewares: [thunk] });
store.onload = ({ dispatch }) => dispatch(load());
const useAppStore = useStore.withTypes<typeof store>();

function Catalog() {
  const { state, dispatch } = useAppStore();
  return (
    <section className="card">
      <div className="row">
        <button onClick={() => dispatch(load())}>
          {state.type === 'failed' ? 'Retry' : 'Reload'}
        </button>
        <button onClick={() => dispatch(load('?fail'))}>Make it fail</button>
        <output className="muted">{state.type === 'loading' && 'Loading…'}</output>
      </div>
      {state.type === 'failed' && <p role="alert">{state.message}</p>}
      {state.type === 'loaded' && <Products products={state.products} />}
    </section>
  );
}

createRoot(document.getElementById('root')!).render(
  <Provider store={store}>
    <Catalog />
  </Provider>,
);
