export { ActionTypes as __DO_NOT_USE__ActionTypes, isAction } from './store/core/actions.js';
export { applyMiddleware } from './store/core/applyMiddleware.js';
export { bindActionCreators } from './store/core/bindActionCreators.js';
export { combineReducers } from './store/core/combineReducers.js';
export { compose } from './store/core/compose.js';
export { createStore, createStore as legacy_createStore } from './store/core/createStore.js';
export { isPlainObject } from './store/core/objects.js';

export type {
  Action,
  ActionCreator,
  ActionCreatorsMapObject,
  ActionFromReducer,
  ActionFromReducersMapObject,
  AnyAction,
  Dispatch,
  Middleware,
  MiddlewareAPI,
  Observable,
  Observer,
  PreloadedStateShapeFromReducersMapObject,
  Reducer,
  ReducerFromReducersMapObject,
  ReducersMapObject,
  StateFromReducersMapObject,
  Store,
  StoreCreator,
  StoreEnhancer,
  StoreEnhancerStoreCreator,
  UnknownAction,
  Unsubscribe,
} from './store/core/types.js';
