import { badInput } from './core/errors.js';
import type { Store } from './core/types.js';

export function assertStore(call: string, store: unknown): void {
  if (typeof (store as Store | undefined)?.getState !== 'function') {
    throw badInput(call, 'a store', store, 'Pass what createStore returned.');
  }
}
