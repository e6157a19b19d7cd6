/* eslint-disable @typescript-eslint/no-explicit-any -- Redux's reducer types need it. */
import { assembleStore } from './assembleStore.js';
import { assertAction } from './core/actions.js';
import { reduceDefined } from './core/combineReducers.js';
import { badInput } from './core/errors.js';
import { isPlainObject } from './core/isPlainObject.js';
import type {
  Action,
  ActionFromReducersMapObject,
  OpaqueReducer,
  PreloadedStateShapeFromReducersMapObject,
  Reducer,
  StateFromReducersMapObject,
  UnknownAction,
} from './core/types.js';
import { parseOptions } from './options.js';
import { startingState } from './rootReducer.js';
import { sliceReducer } from './sliceReducer.js';
import type { AnyEnhancer, AnyMiddleware, ConfiguredStore, StoreOptions } from './types.js';

type ReducerObject<Reducers> = { [Key in keyof Reducers]: Reducer<any, any, any> };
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
  const Middlewares extends readonly AnyMiddleware[] = [],
  const Enhancers extends readonly AnyEnhancer[] = [],
>(
  reducer: Reducer<State, A, Preloaded>,
  options?: StoreOptions<NoInfer<State | Preloaded>, Middlewares, Enhancers>,
): ConfiguredStore<State, A, Middlewares, Enhancers>;
export function createStore<
  Reducers extends ReducerObject<Reducers>,
  const Middlewares extends readonly AnyMiddleware[] = [],
  const Enhancers extends readonly AnyEnhancer[] = [],
>(
  reducers: Reducers & NotCallable<Reducers>,
  options?: StoreOptions<PreloadedSlices<Reducers>, Middlewares, Enhancers>,
): SlicedStore<Reducers, Middlewares, Enhancers>;
export function createStore<
  State,
  A extends Action,
  Preloaded = State,
  Enhancer extends AnyEnhancer = never,
>(
  reducer: Reducer<State, A, Preloaded>,
  ...rest: [Enhancer] | [NoInfer<State | Preloaded> | undefined, Enhancer | undefined]
): ConfiguredStore<State, A, [], [Enhancer]>;
export function createStore<
  Reducers extends ReducerObject<Reducers>,
  Enhancer extends AnyEnhancer = never,
>(
  reducers: Reducers & NotCallable<Reducers>,
  ...rest: [Enhancer] | [PreloadedSlices<Reducers> | undefined, Enhancer | undefined]
): SlicedStore<Reducers, [], [Enhancer]>;
export function createStore(reducer: unknown, ...rest: unknown[]): unknown {
  const slices = isPlainObject(reducer) ? new Map(Object.entries(reducer)) : undefined;
  if (!slices && typeof reducer !== 'function') {
    throw badInput('createStore', 'a reducer function or an object of reducers', reducer);
  }

  const options = { ...parseOptions(rest) };
  const { initialAction } = options;
  if (initialAction !== undefined) {
    assertAction('createStore: initialAction', initialAction);
    const reduce = slices ? sliceReducer(slices) : (reducer as OpaqueReducer);
    const before = startingState(reduce, options.preloadedState);
    options.preloadedState = reduceDefined(reduce, before, initialAction);
  }
  return assembleStore(slices ?? (reducer as OpaqueReducer), options);
}
