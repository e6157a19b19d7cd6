import type { Dispatch } from 'hookdux';
import { createSelector } from 'reselect';
import { fetchProducts, type Product } from '../fetchProducts';
import { messageOf, request } from '../request';

export type State = {
  /** It is `null` until the products have loaded. */
  products: Product[] | null;
  cart: number[];
  status: string;
  loadError: string | null;
  payError: string | null;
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
  products: (state: Product[] | null = null, action: Action) =>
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
    if (action.type === 'paying') return PAYING;
    if (action.type === 'paid') return 'Thank you!';
    return ['added', 'removed', 'declined'].includes(action.type) ? '' : state;
  },
  payError(state: string | null = null, action: Action) {
    if (action.type === 'declined') return action.message;
    return ['added', 'removed', 'paying'].includes(action.type) ? null : state;
  },
};

export const selectLines = createSelector(
  [(state: State) => state.products, (state: State) => state.cart],
  (products, cart) =>
    (products ?? []).map((product) => ({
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
      dispatch({ type: 'stocked', products: await fetchProducts() });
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
