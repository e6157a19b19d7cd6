import { badInput } from '../redux/errors.js';
import type { Store } from '../redux/reduxTypes.js';

export function assertStore(call: string, store: unknown): void {
  if (typeof (store as Store | undefined)?.getState !== 'function') {
    const fix = (store as { middlewares?: unknown } | undefined)?.middlewares
      ? "That is a redhooks recipe. Use the Provider of 'hookdux/redhooks', or the createStore of 'hookdux'."
      : 'Pass what createStore returned.';
    throw badInput(call, 'a store', store, fix);
  }
}
