export { bindNestedActionCreators as bindActionCreators } from './store/bindNestedActionCreators.js';
export { combineReducers } from './store/combineReducers.js';
export { applyMiddleware } from './store/core/applyMiddleware.js';
export { compose } from './store/core/compose.js';
export { createStore } from './store/createStore.js';
export { scope } from './store/scope.js';
export { shallowEqual } from './store/shallowEqual.js';
export { watch } from './store/watch.js';

export { connect } from './react/connect/createConnect.js';
export { useDispatch } from './react/hooks.js';
export { useActionEffect } from './react/useActionEffect.js';
export { useSelector } from './react/useSelector.js';
export { useStore } from './react/useStore.js';
export { Provider, Provider as default } from './react/Provider.js';

export type { ConnectedProps } from './react/connect/componentTypes.js';
export type { ProviderProps } from './react/Provider.js';
export type {
  Action,
  Dispatch,
  Middleware,
  Reducer,
  Store,
  StoreEnhancer,
  UnknownAction,
} from './store/core/types.js';
export type { HookduxStore, StoreOptions } from './store/types.js';
