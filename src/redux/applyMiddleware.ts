/* eslint-disable @typescript-eslint/no-explicit-any -- Redux's signature takes any middleware. */
import { assertCreator, describe, misuse } from './errors.js';
import type { AnyMiddleware, DispatchExtOf } from './extensionTypes.js';
import type { Dispatch, Middleware, MiddlewareAPI, Store, StoreEnhancer } from './reduxTypes.js';

type Next = (...args: unknown[]) => unknown;

/**
 * Wraps a middleware so that a wrong shape fails as the store is made, and not on a later dispatch.
 */
function checkingShape(middleware: Middleware, index: number): Middleware {
  function assertStage<Stage>(stage: Stage): Stage {
    if (typeof stage === 'function') return stage;
    throw new TypeError(
      `applyMiddleware: expected middleware ${index + 1} to be store => next => action => result, ` +
        `but found ${describe(stage)}. Check its import, and call its factory if it has one.`,
    );
  }
  return (api) => {
    const wrap = assertStage(assertStage(middleware)(api));
    return (next) => assertStage(wrap(next));
  };
}

export function withMiddleware(store: Store, middlewares: readonly Middleware[]): Store {
  let dispatch: Next = () => {
    throw misuse(
      'dispatch',
      'called while middleware is set up',
      'Dispatch once the store exists.',
    );
  };
  const api = {
    getState: store.getState,
    dispatch: (...args: unknown[]) => dispatch(...args),
  };
  dispatch = middlewares
    .map(checkingShape)
    .map((middleware) => middleware(api as MiddlewareAPI))
    .reduceRight<Next>((next, wrap) => wrap(next), store.dispatch as Next);
  return { ...store, dispatch: dispatch as Dispatch };
}

type Adds<Ext, State> = Middleware<Ext, State, any>;

/** Makes an enhancer that runs each action through `middlewares`, outermost first. */
export function applyMiddleware(): StoreEnhancer;
export function applyMiddleware<const List extends readonly [AnyMiddleware, ...AnyMiddleware[]]>(
  ...middlewares: List
): StoreEnhancer<{ dispatch: DispatchExtOf<List> }>;
export function applyMiddleware<A, S>(...middlewares: [Adds<A, S>]): StoreEnhancer<{ dispatch: A }>;
export function applyMiddleware<A, B, S>(
  ...middlewares: [Adds<A, S>, Adds<B, S>]
): StoreEnhancer<{ dispatch: A & B }>;
export function applyMiddleware<A, B, C, S>(
  ...middlewares: [Adds<A, S>, Adds<B, S>, Adds<C, S>]
): StoreEnhancer<{ dispatch: A & B & C }>;
export function applyMiddleware<A, B, C, D, S>(
  ...middlewares: [Adds<A, S>, Adds<B, S>, Adds<C, S>, Adds<D, S>]
): StoreEnhancer<{ dispatch: A & B & C & D }>;
export function applyMiddleware<A, B, C, D, E, S>(
  ...middlewares: [Adds<A, S>, Adds<B, S>, Adds<C, S>, Adds<D, S>, Adds<E, S>]
): StoreEnhancer<{ dispatch: A & B & C & D & E }>;
export function applyMiddleware<Ext, S = any>(
  ...middlewares: Adds<any, S>[]
): StoreEnhancer<{ dispatch: Ext }>;
export function applyMiddleware(...middlewares: Middleware[]): unknown {
  return (create: (...args: unknown[]) => Store) =>
    (reducer: unknown, preloadedState: unknown): Store => {
      assertCreator('applyMiddleware', create);
      return withMiddleware(create(reducer, preloadedState), middlewares);
    };
}
