export { ActionTypes as __DO_NOT_USE__ActionTypes, isAction } from './redux/actions.js';
export { applyMiddleware } from './redux/applyMiddleware.js';
export { bindActionCreators } from './redux/bindActionCreators.js';
export { combineReducers } from './redux/combineReducers.js';
export { compose } from './redux/compose.js';
export { createStore, createStore as legacy_createStore } from './redux/createStore.js';
export { isPlainObject } from './redux/objects.js';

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
} from './redux/reduxTypes.js';
