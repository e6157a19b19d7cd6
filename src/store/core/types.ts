/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-empty-object-type --
   Code written for Redux relies on these defaults and on their looseness. */

declare global {
  interface SymbolConstructor {
    readonly observable: symbol;
  }
}

/** A plain object that says what happened. An alias, so that it fits index signatures. */
export type Action<Type extends string = string> = { type: Type };

/** An action whose other fields must be narrowed before use. */
export interface UnknownAction extends Action {
  [field: string]: unknown;
}

/** An action whose other fields are unchecked. */
export interface AnyAction extends Action {
  [field: string]: any;
}

/** A function that makes an action, or anything else a middleware accepts. */
export interface ActionCreator<Made, Args extends any[] = any[]> {
  (...args: Args): Made;
}

/** Action creators by name. */
export interface ActionCreatorsMapObject<Made = any, Args extends any[] = any[]> {
  [name: string]: ActionCreator<Made, Args>;
}

/** A pure function from a state and an action to the next state. */
export type Reducer<State = any, A extends Action = UnknownAction, Preloaded = State> = (
  state: State | Preloaded | undefined,
  action: A,
) => State;

export type AnyReducer = Reducer<any, any, any>;

/** `Then` if every value of `Slices` is a reducer, and `never` otherwise. */
export type IfReducers<Slices, Then> = Slices[keyof Slices] extends AnyReducer | undefined
  ? Then
  : never;

/** One reducer for each key of `State`. */
export type ReducersMapObject<
  State = any,
  A extends Action = UnknownAction,
  Preloaded = State,
> = keyof Preloaded extends keyof State
  ? { [Key in keyof State]: Reducer<State[Key], A, Preloaded[Key & keyof Preloaded]> }
  : never;

/** The state that an object of reducers produces. */
export type StateFromReducersMapObject<Slices> = IfReducers<
  Slices,
  { [Key in keyof Slices]: Slices[Key] extends Reducer<infer State, any, any> ? State : never }
>;

/** The state that an object of reducers can start from. */
export type PreloadedStateShapeFromReducersMapObject<Slices> = IfReducers<
  Slices,
  {
    [Key in keyof Slices]: Slices[Key] extends (state: infer Start, action: never) => any
      ? Start
      : never;
  }
>;

/** The union of the reducers in an object. */
export type ReducerFromReducersMapObject<Slices> = IfReducers<Slices, Slices[keyof Slices]>;

/** The actions a reducer accepts. */
export type ActionFromReducer<R> = R extends Reducer<any, infer A, any> ? A : never;

/** The actions that any reducer in an object accepts. */
export type ActionFromReducersMapObject<Slices> = ActionFromReducer<
  ReducerFromReducersMapObject<Slices>
>;

/** Sends an action through the middleware to the reducer, and returns it. */
export interface Dispatch<A extends Action = UnknownAction> {
  <Sent extends A>(action: Sent, ...rest: any[]): Sent;
}

/** Ends a subscription. Calling it again does nothing. */
export interface Unsubscribe {
  (): void;
}

/** Receives each value of an {@link Observable}. */
export type Observer<Value> = { next?(value: Value): void };

/** The interop shape that RxJS's `from` accepts. */
export type Observable<Value> = {
  subscribe: (observer: Observer<Value>) => { unsubscribe: Unsubscribe };
  [Symbol.observable](): Observable<Value>;
};

/** Holds a state that only actions can change. */
export interface Store<State = any, A extends Action = UnknownAction, StateExt = unknown> {
  /** Reduces an action at once, then calls the listeners. */
  dispatch: Dispatch<A>;
  /** The current state. */
  getState(): State & StateExt;
  /** Calls `listener` after every dispatch, until the returned function is called. */
  subscribe(listener: () => void): Unsubscribe;
  /** Swaps the reducer and keeps the state. */
  replaceReducer(reducer: Reducer<State, A>): void;
  /** The current and all later states, as an observable. */
  [Symbol.observable](): Observable<State & StateExt>;
}

/** What an enhancer wraps, and what it returns. */
export type StoreEnhancerStoreCreator<Ext extends {} = {}, StateExt extends {} = {}> = <
  State,
  A extends Action,
  Preloaded,
>(
  reducer: Reducer<State, A, Preloaded>,
  preloadedState?: Preloaded | undefined,
) => Store<State, A, StateExt> & Ext;

/** Wraps store creation, adding `Ext` to the store and `StateExt` to its state. */
export type StoreEnhancer<Ext extends {} = {}, StateExt extends {} = {}> = <
  InnerExt extends {},
  InnerStateExt extends {},
>(
  create: StoreEnhancerStoreCreator<InnerExt, InnerStateExt>,
) => StoreEnhancerStoreCreator<InnerExt & Ext, InnerStateExt & StateExt>;

/* eslint-disable @typescript-eslint/ban-ts-comment -- Redux may or may not be installed, and only
   such comments reach the built declarations. */

/** @ts-ignore This is `any` unless the app has Redux 5. */
type ReduxAction = import('redux').UnknownAction;

/**
 * Holds the type of an enhancer that adds `Ext`. Redux and Toolkit infer `Ext` only from a type
 * that goes by the name of Redux's own, so it is that wherever there is one, under no alias of ours.
 */
export interface Portable<Ext extends {}> {
  // prettier-ignore
  /** @ts-ignore The `any` lets it pass for our own `StoreEnhancer` as well. */
  enhancer: [unknown] extends [ReduxAction] ? StoreEnhancer<Ext> : import('redux').StoreEnhancer<Ext, any>;
}

/** Always our `StoreEnhancer`. The other branch is there to infer `Ext` from Redux's. */
export type EnhancerArgument<Ext extends {}, StateExt extends {} = {}> = [Ext] extends [never]
  ? Portable<Ext>['enhancer']
  : StoreEnhancer<Ext, StateExt>;

type EnhancedStore<State, A extends Action, Ext, StateExt> = Ext &
  Store<State, A, {} extends StateExt ? unknown : StateExt>;

/** The call signatures of Redux's `createStore`. */
export interface StoreCreator {
  <State, A extends Action, Ext extends {} = {}, StateExt extends {} = {}>(
    reducer: Reducer<State, A>,
    enhancer?: EnhancerArgument<Ext, StateExt>,
  ): EnhancedStore<State, A, Ext, StateExt>;
  <State, A extends Action, Ext extends {} = {}, StateExt extends {} = {}, Preloaded = State>(
    reducer: Reducer<State, A, Preloaded>,
    preloadedState?: Preloaded | undefined,
    enhancer?: EnhancerArgument<Ext, StateExt>,
  ): EnhancedStore<State, A, Ext, StateExt>;
}

/** The part of the store that a middleware sees. */
export interface MiddlewareAPI<D extends Dispatch = Dispatch, State = any> {
  dispatch: D;
  getState(): State;
}

/** Runs between `dispatch` and the reducer. `_DispatchExt` is what it adds to `dispatch`. */
export interface Middleware<_DispatchExt = {}, State = any, D extends Dispatch = Dispatch> {
  (
    api: MiddlewareAPI<D, State>,
  ): (next: (action: unknown) => unknown) => (action: unknown) => unknown;
}

/** Store creation as the engine's own enhancers see it. */
export type OpaqueCreator = (reducer: OpaqueReducer, preloadedState?: unknown) => Store<unknown>;

/** A reducer as the engine sees it: it passes states along without looking inside. */
export type OpaqueReducer = Reducer<unknown>;
