export { bindNestedActionCreators as bindActionCreators } from './shared/bindNestedActionCreators.js';
export { combineReducers } from './redux/combineReducers.js';
export { applyMiddleware } from './redux/applyMiddleware.js';
export { compose } from './redux/compose.js';
export { createStore } from './store/createHookduxStore.js';
export { hookduxEnhancer } from './store/members/hookduxEnhancer.js';
export { scope } from './store/scope.js';
export { shallowEqual } from './shared/shallowEqual.js';
export { watch } from './store/watch.js';

export { connect } from './react/connect/createConnect.js';
export { useDispatch, useStoreApi } from './react/hooks/storeHooks.js';
export { createStoreContext } from './subapps/createStoreContext.js';
export { useActionEffect } from './subapps/useActionEffect.js';
export { useSelector } from './react/hooks/useSelector.js';
export { useStore } from './react/hooks/useStore.js';
export { Provider, Provider as default } from './subapps/Provider.js';

export type { ConnectedProps } from './react/connect/componentTypes.js';
export type { ProviderProps } from './subapps/Provider.js';
export type {
  Action,
  Dispatch,
  Middleware,
  Reducer,
  Store,
  StoreEnhancer,
  UnknownAction,
} from './redux/reduxTypes.js';
export type { HookduxStore, StoreOptions } from './store/storeTypes.js';

// A package that is built with `declaration: true` must be able to name the types of its exports.
export type { NestingConnect } from './react/connect/connectTypes.js';
export type { UseStoreState } from './react/hooks/useStore.js';
export type { BoundStoreContext } from './subapps/createStoreContext.js';
export type { UseActionEffect } from './subapps/useActionEffect.js';
// It finds the rest, which have React Redux's names, in that entry.
export type {} from './react-redux.js';
