import { instrument } from '@redux-devtools/instrument';

/** Stands in for the browser extension, around its real engine. Returns the list of its stores. */
export function installDevTools() {
  const instances = [];
  window.__REDUX_DEVTOOLS_EXTENSION__ =
    (options) =>
    (create) =>
    (...args) => {
      const store = instrument(undefined, options)(create)(...args);
      const id = options.instanceId ?? `generated ${instances.length}`;
      instances.push({
        id,
        options,
        history: store.liftedStore,
        dispatchFromPanel: store.dispatch,
      });
      return store;
    };

  // The composed form has the panel's Dispatcher and lock outside the given enhancers.
  window.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__ =
    (options) =>
    (...enhancers) =>
    (create) =>
    (...args) => {
      const connected = window.__REDUX_DEVTOOLS_EXTENSION__(options)(create);
      const store = enhancers.reduceRight((inner, enhance) => enhance(inner), connected)(...args);
      const { history } = Object.assign(instances.at(-1), { dispatchFromPanel: store.dispatch });
      return {
        ...store,
        dispatch: (action) => !history.getState().isLocked && store.dispatch(action),
      };
    };
  return instances;
}

afterEach(() => {
  delete window.__REDUX_DEVTOOLS_EXTENSION__;
  delete window.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__;
});
