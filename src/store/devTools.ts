import type { StoreEnhancer } from './core/types.js';
import { ambient, COPYING } from './internals.js';
import type { StoreOptions } from './types.js';

type Extension = { __REDUX_DEVTOOLS_EXTENSION__?: (options: object) => StoreEnhancer };

/** The browser extension's enhancer, if it is installed and wanted. */
export function devToolsEnhancers({
  devTools = process.env.NODE_ENV !== 'production',
}: StoreOptions): StoreEnhancer[] {
  const connect = (globalThis as Extension).__REDUX_DEVTOOLS_EXTENSION__;
  if (!devTools || !connect) return [];
  // The extension writes an id into its options, and stores with one id share one history.
  const options: { instanceId?: unknown } = { ...(devTools as object) };
  if (ambient[COPYING]) delete options.instanceId;
  return [connect(options)];
}
