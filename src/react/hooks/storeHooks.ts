'use client';
import type * as React from 'react';
import type { Action, Dispatch, Store, UnknownAction } from '../../store/core/types.js';
import { useHandle, type ReactReduxContextValue } from '../provider/context.js';
import type { UseDispatch, UseStore } from './types.js';

type ContextOf<State, A extends Action> = React.Context<ReactReduxContextValue<State, A> | null>;

/** Adds `.withTypes()`, which exists only for its types. */
export function withTypes<Hook>(hook: object): Hook {
  return Object.assign(hook, { withTypes: () => hook }) as Hook;
}

/** Makes a `useStore` that returns the store of a custom context. */
export function createStoreHook<State = unknown, A extends Action = Action>(
  context?: ContextOf<State, A>,
): UseStore<Store<State, A>> {
  return withTypes(function useStore() {
    return useHandle('useStore', context).store;
  });
}

/** Makes a `useDispatch` that dispatches to the store of a custom context. */
export function createDispatchHook<State = unknown, A extends Action = UnknownAction>(
  context?: ContextOf<State, A>,
): UseDispatch<Dispatch<A>> {
  return withTypes(function useDispatch() {
    return useHandle('useDispatch', context).store.dispatch;
  });
}

/** Returns the Provider's store itself. A state change never renders the component. */
export const useReduxStore: UseStore<Store<unknown, Action>> = /* @__PURE__ */ createStoreHook();

/** Returns the store's `dispatch`, which keeps its identity for as long as the store does. */
export const useDispatch: UseDispatch = /* @__PURE__ */ createDispatchHook();
