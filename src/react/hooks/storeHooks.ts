'use client';
import type * as React from 'react';
import type { Action, Dispatch, Store, UnknownAction } from '../../redux/reduxTypes.js';
import {
  useHandle,
  type AnyStoreContext,
  type ReactReduxContextValue,
} from '../provider/context.js';
import { hydrationOf } from '../provider/link.js';
import type { UseDispatch, UseStore } from './hookTypes.js';

type ContextOf<State, A extends Action> = React.Context<ReactReduxContextValue<State, A> | null>;

/** Adds `.withTypes()`, which returns the same hook and only changes its TypeScript type. */
export function withTypes<Hook>(hook: object): Hook {
  return Object.assign(hook, { withTypes: () => hook }) as Hook;
}

function useProvidedStore(call: string, context?: AnyStoreContext): Store<unknown> {
  const handle = useHandle(call, context);
  const { useRenderNotice } = hydrationOf(handle);
  useRenderNotice();
  return handle.store;
}

/** Makes a `useStore` that returns the store of a custom context. */
export function createStoreHook<State = unknown, A extends Action = Action>(
  context?: ContextOf<State, A>,
): UseStore<Store<State, A>> {
  return withTypes(function useStore() {
    return useProvidedStore('useStore', context);
  });
}

export function createStoreApiHook(context?: AnyStoreContext): UseStore<Store> {
  return withTypes(function useStoreApi() {
    return useProvidedStore('useStoreApi', context);
  });
}

/** Makes a `useDispatch` that dispatches to the store of a custom context. */
export function createDispatchHook<State = unknown, A extends Action = UnknownAction>(
  context?: ContextOf<State, A>,
): UseDispatch<Dispatch<A>> {
  return withTypes(function useDispatch() {
    return useProvidedStore('useDispatch', context).dispatch;
  });
}

/** Returns the Provider's store itself. A state change never renders the component. */
export const useReduxStore: UseStore<Store<unknown, Action>> = /* @__PURE__ */ createStoreHook();

/** Returns the nearest Provider's store, and causes no render. */
export const useStoreApi: UseStore<Store> = /* @__PURE__ */ createStoreApiHook();

/** Returns the store's `dispatch`, which keeps its identity for as long as the store does. */
export const useDispatch: UseDispatch = /* @__PURE__ */ createDispatchHook();
