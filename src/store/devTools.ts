import { misuse } from '../redux/errors.js';
import type { OpaqueCreator } from '../redux/reduxTypes.js';

type Enhancer = (create: OpaqueCreator) => OpaqueCreator;

interface Extension {
  __REDUX_DEVTOOLS_EXTENSION__?: (options: object) => Enhancer;
  __REDUX_DEVTOOLS_EXTENSION_COMPOSE__?: (options: object) => (enhancer: Enhancer) => Enhancer;
}

function explainingSecondConnection(enhancer: Enhancer): Enhancer {
  return (create) => (reducer, preloadedState) => {
    try {
      return enhancer(create)(reducer, preloadedState);
    } catch (error) {
      if (!/DevTools.*more than once/.test(String(error))) throw error;
      const fix = 'Remove its enhancer, or pass devTools: false.';
      throw misuse('createStore', 'connects DevTools itself, and an enhancer does too', fix);
    }
  };
}

/** Adds the browser extension to `enhancer`, if it is installed and wanted. */
export function withDevTools(enhancer: Enhancer, devTools: boolean | object): Enhancer {
  if (!devTools) return enhancer;
  const options = { ...(devTools as object) };
  const { __REDUX_DEVTOOLS_EXTENSION__: connect, __REDUX_DEVTOOLS_EXTENSION_COMPOSE__: compose } =
    globalThis as Extension;
  // The extension's `compose` is preferred, because it puts the extension's lock and Dispatcher
  // outside the middleware.
  if (compose) return explainingSecondConnection(compose(options)(enhancer));
  if (connect) return explainingSecondConnection((create) => enhancer(connect(options)(create)));
  return enhancer;
}
