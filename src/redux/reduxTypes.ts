/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-empty-object-type --
   Code written for Redux relies on these defaults and on their looseness. */

declare global {
  interface SymbolConstructor {
    readonly observable: symbol;
  }
}

/** An action is a plain object that says what happened. It is an alias, to fit index signatures. */
export type Action<Type extends string = string> = { type: Type };

/** This action's other fields must be narrowed before use. */
export interface UnknownAction extends Action {
  [field: string]: unknown;
}

/** This action's other fields are unchecked. */
export interface AnyAction extends Action {
  [field: string]: any;
}

/** An action creator makes an action, or anything else that a middleware accepts. */
export interface ActionCreator<Made, Args extends any[] = any[]> {
  (...args: Args): Made;
}

/** This object holds action creators by name. */
export interface ActionCreatorsMapObject<Made = any, Args extends any[] = any[]> {
  [name: string]: ActionCreator<Made, Args>;
}

/** A reducer is a pure function from a state and an action to the next state. */
export type Reducer<State = any, A extends Action = UnknownAction, Preloaded = State> = (
  state: State | Preloaded | undefined,
  action: A,
) => State;

export type AnyReducer = Reducer<any, any, any>;

/** This is `Then` if every value of `Slices` is a reducer, and `never` otherwise. */
export type IfReducers<Slices, Then> = Slices[keyof Slices] extends AnyReducer | undefined
  ? Then
  : never;

/** This object has one reducer for each key of `State`. */
export type ReducersMapObject<
  State = any,
  A extends Action = UnknownAction,
  Preloaded = State,
> = keyof Preloaded extends keyof State
  ? { [Key in keyof State]: Reducer<State[Key], A, Preloaded[Key & keyof Preloaded]> }
  : never;

/** This is the state that an object of reducers produces. */
export type StateFromReducersMapObject<Slices> = IfReducers<
  Slices,
  { [Key in keyof Slices]: Slices[Key] extends Reducer<infer State, any, any> ? State : never }
>;

/** This is the state that an object of reducers can start from. */
export type PreloadedStateShapeFromReducersMapObject<Slices> = IfReducers<
  Slices,
  {
    [Key in keyof Slices]: Slices[Key] extends (state: infer Start, action: never) => any
      ? Start
      : never;
  }
>;

/** This is the union of the reducers in an object. */
export type ReducerFromReducersMapObject<Slices> = IfReducers<Slices, Slices[keyof Slices]>;

/** These are the actions that a reducer accepts. */
export type ActionFromReducer<R> = R extends Reducer<any, infer A, any> ? A : never;

/** These are the actions that any reducer in an object accepts. */
export type ActionFromReducersMapObject<Slices> = ActionFromReducer<
  ReducerFromReducersMapObject<Slices>
>;

/** `dispatch` sends an action through the middleware to the reducer, and returns it. */
export interface Dispatch<A extends Action = UnknownAction> {
  <Sent extends A>(action: Sent, ...rest: any[]): Sent;
}

/** This function ends a subscription. Calling it again does nothing. */
export interface Unsubscribe {
  (): void;
}

/** An observer receives each value of an {@link Observable}. */
export type Observer<Value> = { next?(value: Value): void };

/** An observable has the interop shape that RxJS's `from` accepts. */
export type Observable<Value> = {
  subscribe: (observer: Observer<Value>) => { unsubscribe: Unsubscribe };
  [Symbol.observable](): Observable<Value>;
};

/** A store holds a state that only actions can change. */
export interface Store<State = any, A extends Action = UnknownAction, StateExt = unknown> {
  /** The store reduces the action at once, and then calls the listeners. */
  dispatch: Dispatch<A>;
  /** This method returns the current state. */
  getState(): State & StateExt;
  /** The store calls `listener` after every dispatch, until the returned function is called. */
  subscribe(listener: () => void): Unsubscribe;
  /** The store swaps its reducer and keeps the state. */
  replaceReducer(reducer: Reducer<State, A>): void;
  /** This method returns the current and all later states, as an observable. */
  [Symbol.observable](): Observable<State & StateExt>;
}

/** An enhancer receives a function of this type, which creates a store, and returns another. */
export type StoreEnhancerStoreCreator<Ext extends {} = {}, StateExt extends {} = {}> = <
  State,
  A extends Action,
  Preloaded,
>(
  reducer: Reducer<State, A, Preloaded>,
  preloadedState?: Preloaded | undefined,
) => Store<State, A, StateExt> & Ext;

/** An enhancer wraps store creation, and adds `Ext` to the store and `StateExt` to its state. */
export type StoreEnhancer<Ext extends {} = {}, StateExt extends {} = {}> = StoreEnhancer.Signature<
  Ext,
  StateExt,
  InferredFromRedux<Ext>
>;

// eslint-disable-next-line @typescript-eslint/no-namespace -- An app's declarations must be able to name it.
export declare namespace StoreEnhancer {
  /** A `StoreEnhancer` is this function type, once its `Ext` is known. */
  type Signature<Ext extends {} = {}, StateExt extends {} = {}, Inferred = unknown> = <
    InnerExt extends {},
    InnerStateExt extends {},
  >(
    create: StoreEnhancerStoreCreator<InnerExt, InnerStateExt>,
  ) => StoreEnhancerStoreCreator<InnerExt & Ext, InnerStateExt & StateExt> & Inferred;
}

/* eslint-disable @typescript-eslint/ban-ts-comment -- Redux may or may not be installed, and only
   such comments reach the built declarations. */

/** @ts-ignore This is `any` unless the app has Redux 5. */
type ReduxAction = import('redux').UnknownAction;

// prettier-ignore
/** @ts-ignore This is `any` unless the name `redux` leads back to hookdux. */
type StandInEnhancer = import('redux').StoreEnhancer.Signature;

/**
 * This type lets TypeScript infer `Ext` from an enhancer of Redux's type, as `persist(…)` may be.
 * Inference looks into every branch, and every function fits them all, so the type demands nothing.
 * It sits in the return type, since an interface can extend no conditional type.
 * Where `redux` is hookdux, Redux's type is left out, because it would be this one again.
 */
type InferredFromRedux<Ext extends {}> = [Ext] extends [never]
  ? [unknown] extends [StandInEnhancer]
    ? ReduxCreator<Ext>['creator'] | {}
    : unknown
  : unknown;

interface ReduxCreator<Ext extends {}> {
  /** @ts-ignore This is `any` unless the app has Redux. */
  creator: import('redux').StoreEnhancerStoreCreator<Ext, any>;
}

/**
 * This interface holds the type of an enhancer that adds `Ext`. Redux and Toolkit infer `Ext` only
 * from a type that goes by the name of Redux's own. So `enhancer` is Redux's type wherever Redux is
 * installed, and an interface holds it because an alias of ours would rename it.
 */
export interface Portable<Ext extends {}> {
  // prettier-ignore
  /** @ts-ignore The `any` lets it pass for our own `StoreEnhancer` as well. */
  enhancer: [unknown] extends [ReduxAction] ? StoreEnhancer.Signature<Ext> : import('redux').StoreEnhancer<Ext, any>;
}

/** This is always our `StoreEnhancer`. The other branch is there to infer `Ext` from Redux's. */
export type EnhancerArgument<Ext extends {}, StateExt extends {} = {}> = [Ext] extends [never]
  ? Portable<Ext>['enhancer']
  : StoreEnhancer<Ext, StateExt>;

type EnhancedStore<State, A extends Action, Ext, StateExt> = Ext &
  Store<State, A, {} extends StateExt ? unknown : StateExt>;

/** These are the call signatures of Redux's `createStore`. */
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

/** A middleware sees this part of the store. */
export interface MiddlewareAPI<D extends Dispatch = Dispatch, State = any> {
  dispatch: D;
  getState(): State;
}

/** A middleware runs between `dispatch` and the reducer, and adds `_DispatchExt` to `dispatch`. */
export interface Middleware<_DispatchExt = {}, State = any, D extends Dispatch = Dispatch> {
  (
    api: MiddlewareAPI<D, State>,
  ): (next: (action: unknown) => unknown) => (action: unknown) => unknown;
}

/** The engine's own enhancers see store creation as this type. */
export type OpaqueCreator = (reducer: OpaqueReducer, preloadedState?: unknown) => Store<unknown>;

/** The engine sees a reducer as this type, because it passes states along without looking inside. */
export type OpaqueReducer = Reducer<unknown>;
