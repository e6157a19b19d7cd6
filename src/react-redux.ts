export { batch } from './react/batch.js';
export { PlainProvider as Provider } from './react/provider/PlainProvider.js';
export { ReactReduxContext } from './react/provider/context.js';
export {
  createDispatchHook,
  createStoreHook,
  useDispatch,
  useReduxStore as useStore,
} from './react/hooks/storeHooks.js';
export { createSelectorHook, useSelector } from './react/hooks/useSelector.js';
export {
  flatConnect as connect,
  flatConnect as legacy_connect,
} from './react/connect/createConnect.js';
export { shallowEqual } from './shared/shallowEqual.js';

export type * from './react/connect/componentTypes.js';
export type {
  DispatchProp,
  HandleThunkActionCreator,
  InferThunkActionCreatorType,
  MapDispatchToProps,
  MapDispatchToPropsFactory,
  MapDispatchToPropsFunction,
  MapDispatchToPropsNonObject,
  MapDispatchToPropsParam,
  MapStateToProps,
  MapStateToPropsFactory,
  MapStateToPropsParam,
  MergeProps,
  ResolveThunks,
  Selector,
  SelectorFactory,
} from './react/connect/mapperTypes.js';
export type {
  AnyIfEmpty,
  Connect,
  ExtendedEqualityFn,
  FixTypeLater,
} from './react/connect/connectTypes.js';
export type { ReactReduxContextValue } from './react/provider/context.js';
export type {
  EqualityFn,
  TypedUseSelectorHook,
  UseDispatch,
  UseSelector,
  UseStore,
} from './react/hooks/hookTypes.js';
export type { PlainProviderProps as ProviderProps } from './react/provider/PlainProvider.js';
export type { Subscription } from './react/provider/subscription.js';

// This lets a package that is built with `declaration: true` find Redux's types, such as `Store`.
export type {} from './redux.js';
