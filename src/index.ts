export { bindNestedActionCreators as bindActionCreators } from './store/bindNestedActionCreators.js';
export { combineReducers } from './store/core/combineReducers.js';
export { applyMiddleware } from './store/core/applyMiddleware.js';
export { compose } from './store/core/compose.js';
export { createStore } from './store/createStore.js';
export { hookduxEnhancer } from './store/members/hookduxEnhancer.js';
export { scope } from './store/scope.js';
export { shallowEqual } from './store/shallowEqual.js';
export { watch } from './store/watch.js';

export { connect } from './react/connect/createConnect.js';
export { useDispatch } from './react/hooks/storeHooks.js';
export { useActionEffect } from './react/hooks/useActionEffect.js';
export { useSelector } from './react/hooks/useSelector.js';
export { useStore } from './react/hooks/useStore.js';
export { Provider, Provider as default } from './react/provider/Provider.js';

export type { ConnectedProps } from './react/connect/componentTypes.js';
export type { ProviderProps } from './react/provider/Provider.js';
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
