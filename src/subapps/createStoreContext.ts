'use client';
import * as React from 'react';
import type { ConnectOptions, NestingConnect } from '../react/connect/connectTypes.js';
import { connect } from '../react/connect/createConnect.js';
import type { TypedUseSelectorHook } from '../react/hooks/hookTypes.js';
import { createDispatchHook, createStoreApiHook } from '../react/hooks/storeHooks.js';
import { createSelectorHook } from '../react/hooks/useSelector.js';
import { createStateHook } from '../react/hooks/useStore.js';
import type { ReactReduxContextValue, StoreContext } from '../react/provider/context.js';
import { misuse } from '../redux/errors.js';
import type { Action, Store } from '../redux/reduxTypes.js';
import { Provider, type ProviderProps } from './Provider.js';
import { createActionEffectHook, type BoundUseActionEffect } from './useActionEffect.js';

type AnyStore = Pick<Store, 'getState' | 'subscribe'> & { dispatch: unknown };
type StateOf<S extends AnyStore> = ReturnType<S['getState']>;

/** Middleware add their signatures to `dispatch` before the store's own, which is the one read here. */
type ActionOf<S extends AnyStore> = S['dispatch'] extends (action: infer A) => unknown
  ? Extract<A, Action>
  : Action;

/** What `createStoreContext` returns: a Provider and hooks for stores of the type `S`. */
export interface BoundStoreContext<S extends AnyStore> {
  Provider: (
    props: Omit<ProviderProps<Action, StateOf<S>>, 'store' | 'context'> & { store: S | (() => S) },
  ) => React.JSX.Element;
  useStore: () => { state: StateOf<S>; dispatch: S['dispatch'] };
  useSelector: TypedUseSelectorHook<StateOf<S>>;
  useDispatch: () => S['dispatch'];
  useStoreApi: () => S;
  useActionEffect: BoundUseActionEffect<StateOf<S>, ActionOf<S>>;
  connect: NestingConnect<StateOf<S>, StateOf<S>>;
  /** Give this to `ConcurrentProvider`, `Tracking` or the inspector. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Narrower actions would not fit `connect`'s option.
  context: React.Context<ReactReduxContextValue<StateOf<S>, any> | null>;
}

/**
 * Makes a Provider and typed hooks with a context of their own. Below that Provider, the host's hooks
 * still read the host's store.
 *
 * @example
 * const Chat = createStoreContext<ReturnType<typeof makeChatStore>>();
 */
export function createStoreContext<S extends AnyStore = Store>(): BoundStoreContext<S>;
export function createStoreContext(
  ...args: unknown[]
): Record<keyof BoundStoreContext<Store>, unknown> {
  if (args.length > 0) {
    throw misuse('createStoreContext', 'takes no argument', 'Give the store to its Provider.');
  }
  const context: StoreContext = React.createContext<React.ContextType<StoreContext>>(null);
  const connectAny = connect as (...args: unknown[]) => unknown;
  return {
    Provider: function StoreProvider(props: ProviderProps) {
      return React.createElement(Provider, { ...props, context });
    },
    useStore: createStateHook(context),
    useSelector: createSelectorHook(context),
    useDispatch: createDispatchHook(context),
    useStoreApi: createStoreApiHook(context),
    useActionEffect: createActionEffectHook(context),
    connect: (
      mapState: unknown,
      mapDispatch: unknown,
      mergeProps: unknown,
      options?: ConnectOptions<unknown, unknown, unknown>,
    ) => connectAny(mapState, mapDispatch, mergeProps, { ...options, context }),
    context,
  };
}
