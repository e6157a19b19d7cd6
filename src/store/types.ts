/* eslint-disable @typescript-eslint/no-explicit-any --
   These must accept middleware and enhancers typed with Redux's own types. */
import type { AnyMiddleware, DispatchExtOf, Intersect } from './core/extensionTypes.js';
import type {
  Action,
  AnyReducer,
  Dispatch,
  Reducer,
  Store,
  UnknownAction,
  Unsubscribe,
} from './core/types.js';

export type AnyEnhancer = (create: any) => any;

/** The second argument of `createStore`. */
export interface StoreOptions<
  Preloaded = unknown,
  Middlewares extends readonly AnyMiddleware[] = readonly AnyMiddleware[],
  Enhancers extends readonly AnyEnhancer[] = readonly AnyEnhancer[],
> {
  /** The starting state. With an object of reducers, keys that no reducer owns yet are kept. */
  preloadedState?: Preloaded | undefined;
  /** Reduced once at creation, before middleware, so the first render shows it. */
  initialAction?: Action | UnknownAction | undefined;
  /** Redux middleware, outermost first. */
  middlewares?: Middlewares | undefined;
  /** Redux enhancers, outermost first, applied inside the middleware. */
  enhancers?: Enhancers | undefined;
  /** Connects the Redux DevTools extension, with these options. Default: on outside production. */
  devTools?: boolean | object | undefined;
  /**
   * `true`: every Provider given this store shows the same state. `false`: a second one runs a
   * copy. Left out, it also runs a copy, and warns in development.
   */
  shared?: boolean | undefined;
}

/** What `onload` receives: the store or copy that the Provider runs. */
export interface LoadedStore<State, D> {
  state: State;
  dispatch: D;
  getState(): State;
  subscribe(listener: () => void): Unsubscribe;
}

/** A Redux store, with the members that `createStore` adds. */
export interface HookduxStore<
  State = any,
  A extends Action = UnknownAction,
  DispatchExt = unknown,
> extends Store<State, A> {
  dispatch: DispatchExt & Dispatch<A>;
  /**
   * Called when a Provider mounts, before any child's effect, once per store or copy. A returned
   * function runs on unmount, and `onload` then runs again on the next mount.
   */
  onload?: ((store: LoadedStore<State, this['dispatch']>) => unknown) | undefined;
  /** Runs `run` and notifies subscribers once. If it throws, the state is restored. */
  transaction<Result>(run: () => Result): Result;
  /**
   * Adds a slice to a store made from an object of reducers. Returns a function that removes it.
   * With `replace`, a slice that is there gets the new reducer and keeps its state.
   */
  addReducer(key: string, reducer: Reducer<any, any>, options?: { replace?: boolean }): () => void;
  /** Swaps the reducer and keeps the state. Given an object, slices from `addReducer` stay. */
  replaceReducer(reducer: Reducer<State, A> | Record<string, AnyReducer>): void;
  /** With `preloaded: false`, resets to the reducers' own defaults, as a logout needs. */
  reset(
    options: { preloaded?: boolean },
    ...keys: ((keyof State & string) | (string & {}))[]
  ): void;
  /** Returns the named slices, or everything, to the starting state. */
  reset(...keys: ((keyof State & string) | (string & {}))[]): void;
}

type StoreExtOf<E> = E extends (create: never) => (...args: never[]) => infer Made
  ? Omit<Made, keyof Store>
  : never;

/** The store that these middlewares and enhancers produce. */
export type ConfiguredStore<
  State,
  A extends Action,
  Middlewares extends readonly unknown[],
  Enhancers extends readonly unknown[],
> = HookduxStore<State, A, DispatchExtOf<Middlewares>> & Intersect<StoreExtOf<Enhancers[number]>>;
