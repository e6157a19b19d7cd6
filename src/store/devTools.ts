import type { StoreCreator } from './core/types.js';
import { ambient, COPYING } from './internals.js';
import type { AnyEnhancer } from './types.js';

type Extension = { __REDUX_DEVTOOLS_EXTENSION__?: (options: object) => AnyEnhancer };

/** Applies the browser extension's enhancer, if it is installed and wanted. */
export function withDevTools(create: StoreCreator, devTools: boolean | object): StoreCreator {
  const connect = (globalThis as Extension).__REDUX_DEVTOOLS_EXTENSION__;
  // The extension writes an id into its options, and stores with one id share one history.
  const options: { instanceId?: unknown } = { ...(devTools as object) };
  if (ambient[COPYING]) delete options.instanceId;
  return devTools && connect ? connect(options)(create) : create;
}
