/* eslint-disable @typescript-eslint/no-explicit-any --
   These must accept middleware and enhancers typed with Redux's own types. */
import type { AnyMiddleware, DispatchExtOf, Intersect } from '../redux/extensionTypes.js';
import type {
  Action,
  AnyReducer,
  Dispatch,
  Reducer,
  Store,
  UnknownAction,
  Unsubscribe,
} from '../redux/reduxTypes.js';

export type AnyEnhancer = (create: any) => any;

/** `createStore` takes these options as its second argument. */
export interface StoreOptions<
  Preloaded = unknown,
  Middlewares extends readonly AnyMiddleware[] = readonly AnyMiddleware[],
  Enhancers extends readonly AnyEnhancer[] = readonly AnyEnhancer[],
> {
  /**
   * The store starts from this state. With an object of reducers, keys that no reducer owns yet
   * are kept.
   */
  preloadedState?: Preloaded | undefined;
  /** This action is reduced once at creation, before middleware, so the first render shows it. */
  initialAction?: Action | UnknownAction | undefined;
  /** The store runs these Redux middleware. The first is the outermost. */
  middlewares?: Middlewares | undefined;
  /** These Redux enhancers are applied inside the middleware. The first is the outermost. */
  enhancers?: Enhancers | undefined;
  /**
   * The store connects to the Redux DevTools extension, with these options if they are an object.
   * By default it connects everywhere but in production.
   */
  devTools?: boolean | object | undefined;
  /** With `false`, development does not warn of a state that was changed in place. */
  mutationCheck?: boolean | undefined;
}

/** `onload` receives this view of the store. */
export interface LoadedStore<State, D> {
  state: State;
  dispatch: D;
  getState(): State;
  subscribe(listener: () => void): Unsubscribe;
}

/** Editors suggest the state's keys. Any other string is allowed, for a slice added later. */
type SliceKey<State> = (keyof State & string) | (string & {});

/** This is a Redux store, with the members that `createStore` adds. */
export interface HookduxStore<
  State = any,
  A extends Action = UnknownAction,
  DispatchExt = unknown,
> extends Store<State, A> {
  dispatch: DispatchExt & Dispatch<A>;
  /**
   * A Provider calls this when it mounts, before any child's effect, once for all the store's Providers. A
   * returned function runs on unmount, and `onload` then runs again on the next mount.
   */
  onload?: ((store: LoadedStore<State, this['dispatch']>) => unknown) | undefined;
  /** The store calls `run` and notifies subscribers once. If `run` throws, the state is restored. */
  transaction<Result>(run: () => Result): Result;
  /**
   * This method adds a slice to a store made from an object of reducers. Adding the same reducer again
   * does nothing. With `replace`, a slice that is there gets the new reducer and keeps its state.
   */
  addReducer(key: string, reducer: Reducer<any, any>, options?: { replace?: boolean }): void;
  /** This method removes an added reducer and its state. What `persist` has saved stays. */
  removeReducer(key: string): void;
  /** The store swaps its reducer and keeps the state. Given an object, it keeps added slices too. */
  replaceReducer(reducer: Reducer<State, A> | Record<string, AnyReducer>): void;
  /** With `preloaded: false`, the state returns to the reducers' own defaults, for good, as a logout needs. */
  reset(options: { preloaded?: boolean }, ...keys: SliceKey<State>[]): void;
  /** The store returns the named slices, or everything, to the starting state. */
  reset(...keys: SliceKey<State>[]): void;
}

type StoreExtOf<E> = E extends (create: never) => (...args: never[]) => infer Made
  ? Omit<Made, keyof Store>
  : never;

/** These middlewares and enhancers produce a store of this type. */
export type ConfiguredStore<
  State,
  A extends Action,
  Middlewares extends readonly unknown[],
  Enhancers extends readonly unknown[],
> = HookduxStore<State, A, DispatchExtOf<Middlewares>> & Intersect<StoreExtOf<Enhancers[number]>>;
