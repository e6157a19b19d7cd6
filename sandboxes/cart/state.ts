import type { Dispatch } from 'hookdux';
import { createSelector } from 'reselect';
import { messageOf, request, type Product } from '../request';

export type State = {
  products: Product[];
  cart: number[];
  status: string;
  loadError: string | null;
};
type Action =
  | { type: 'stocked'; products: Product[] }
  | { type: 'stocking' }
  | { type: 'stockFailed'; message: string }
  | { type: 'added' | 'removed'; id: number }
  | { type: 'paying' | 'paid' }
  | { type: 'declined'; message: string };

export const PAYING = 'Paying…';

export const reducers = {
  products: (state: Product[] = [], action: Action) =>
    action.type === 'stocked' ? action.products : state,
  loadError(state: string | null = null, action: Action) {
    if (action.type === 'stockFailed') return action.message;
    return action.type === 'stocking' ? null : state;
  },
  cart(state: number[] = [], action: Action) {
    if (action.type === 'added') return [...state, action.id];
    if (action.type === 'removed') {
      const last = state.lastIndexOf(action.id);
      return state.filter((_, index) => index !== last);
    }
    return action.type === 'paid' ? [] : state;
  },
  status(state = '', action: Action) {
    if (action.type === 'declined') return action.message;
    if (action.type === 'paying') return PAYING;
    if (action.type === 'paid') return 'Thank you!';
    return action.type === 'added' || action.type === 'removed' ? '' : state;
  },
};

export const selectLines = createSelector(
  [(state: State) => state.products, (state: State) => state.cart],
  (products, cart) =>
    products.map((product) => ({
      ...product,
      quantity: cart.filter((id) => id === product.id).length,
    })),
);
export const selectTotal = createSelector([selectLines], (lines) =>
  lines.reduce((sum, { price, quantity }) => sum + price * quantity, 0),
);

export const actions = {
  add: (id: number) => ({ type: 'added', id }),
  remove: (id: number) => ({ type: 'removed', id }),
  stock: () => async (dispatch: Dispatch) => {
    dispatch({ type: 'stocking' });
    try {
      const products = await request<Product[]>('/products');
      if (!Array.isArray(products)) throw new Error('The server sent no list.');
      dispatch({ type: 'stocked', products });
    } catch (error) {
      dispatch({ type: 'stockFailed', message: messageOf(error) });
    }
  },
  checkOut: () => async (dispatch: Dispatch, getState: () => State) => {
    dispatch({ type: 'paying' });
    try {
      const path = `/checkout?total=${selectTotal(getState())}`;
      const receipt = await request<{ isPaid?: boolean } | null>(path, { method: 'POST' });
      if (!receipt?.isPaid) throw new Error('The server sent no receipt.');
      dispatch({ type: 'paid' });
    } catch (error) {
      dispatch({ type: 'declined', message: `${messageOf(error)} You can check out again.` });
    }
  },
};
