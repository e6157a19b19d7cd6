import { badInput } from '../redux/errors.js';
import type { Store } from '../redux/reduxTypes.js';

export function assertStore(call: string, store: unknown): void {
  if (typeof (store as Store | undefined)?.getState !== 'function') {
    throw badInput(call, 'a store', store, 'Pass what createStore returned.');
  }
}
