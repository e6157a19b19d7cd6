/* eslint-disable @typescript-eslint/no-explicit-any -- Redux's reducer types need it. */
import { assembleStore } from './assembleStore.js';
import type { AnyMiddleware } from '../redux/extensionTypes.js';
import type {
  Action,
  ActionFromReducersMapObject,
  AnyReducer,
  PreloadedStateShapeFromReducersMapObject,
  Reducer,
  StateFromReducersMapObject,
  EnhancerArgument,
  UnknownAction,
} from '../redux/reduxTypes.js';
import { createReducerTable, parseReducer } from './reducerTable.js';
import { parseOptions } from './storeOptions.js';
import type { AnyEnhancer, ConfiguredStore, StoreOptions } from './storeTypes.js';

type ReducerObject<Reducers> = { [Key in keyof Reducers]: AnyReducer };
type NotCallable<Value> = Value extends (...args: never[]) => unknown ? never : unknown;
type PreloadedSlices<Reducers> = Partial<PreloadedStateShapeFromReducersMapObject<Reducers>> &
  (object | Record<string, unknown>);
type SlicedStore<
  Reducers,
  Middlewares extends readonly unknown[],
  Enhancers extends readonly unknown[],
> = ConfiguredStore<
  StateFromReducersMapObject<Reducers>,
  [keyof Reducers] extends [never] ? UnknownAction : ActionFromReducersMapObject<Reducers>,
  Middlewares,
  Enhancers
>;

// These types serve Redux's call forms, which take a reducer or an object of reducers.
type ReducerOrObject = AnyReducer | Record<string, AnyReducer>;
type StoreOf<Source> =
  Source extends Reducer<infer State, infer A, any>
    ? ConfiguredStore<State, A, [], []>
    : SlicedStore<Source, [], []>;
type PreloadedOf<Source> = Source extends (state: infer Preloaded, action: never) => unknown
  ? Preloaded
  : PreloadedSlices<Source>;

/**
 * Makes a Redux store from a reducer or an object of reducers. It works at once, with or without
 * React.
 *
 * @example
 * const store = createStore({ todos, filter }, { middlewares: [thunk] });
 */
export function createStore<
  State,
  A extends Action,
  Preloaded = State,
  const Middlewares extends readonly AnyMiddleware[] = readonly AnyMiddleware[],
  const Enhancers extends readonly AnyEnhancer[] = readonly AnyEnhancer[],
>(
  reducer: Reducer<State, A, Preloaded>,
  options?: StoreOptions<NoInfer<State | Preloaded>, Middlewares, Enhancers>,
): ConfiguredStore<State, A, Middlewares, Enhancers>;
export function createStore<
  Reducers extends ReducerObject<Reducers>,
  const Middlewares extends readonly AnyMiddleware[] = readonly AnyMiddleware[],
  const Enhancers extends readonly AnyEnhancer[] = readonly AnyEnhancer[],
>(
  reducers: Reducers & NotCallable<Reducers>,
  options?: StoreOptions<PreloadedSlices<Reducers>, Middlewares, Enhancers>,
): SlicedStore<Reducers, Middlewares, Enhancers>;
export function createStore<Source extends ReducerOrObject, Ext extends object = object>(
  reducer: Source,
  enhancer: EnhancerArgument<Ext>,
): StoreOf<Source> & Ext;
export function createStore<Source extends ReducerOrObject, Ext extends object = object>(
  reducer: Source,
  preloadedState: PreloadedOf<Source> | undefined,
  enhancer: EnhancerArgument<Ext> | undefined,
): StoreOf<Source> & Ext;
export function createStore(reducer: unknown, ...rest: unknown[]): unknown {
  return assembleStore(
    createReducerTable(parseReducer('createStore', reducer)),
    parseOptions(rest),
  );
}
