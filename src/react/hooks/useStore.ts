'use client';
import * as React from 'react';
import type { Dispatch, Store } from '../../redux/reduxTypes.js';
import { useHandle, type AnyStoreContext } from '../provider/context.js';
import { notTheStore } from './notTheStore.js';
import { withTypes } from './storeHooks.js';
import { createSelectorHook } from './useSelector.js';

/** The inspector shows this name. */
const wholeState = (state: unknown): unknown => state;
const NO_CHECKS = { devModeChecks: { identityFunctionCheck: 'never' } } as const;

/** The type of `useStore`. */
export interface UseStoreState<State = ReturnType<Store['getState']>, D = Dispatch> {
  <S = State, AppDispatch = D>(): { state: S; dispatch: AppDispatch };
  /** The same hook, typed by `<typeof store>` or by `<State, Dispatch>`. */
  withTypes: <StoreOrState, AppDispatch = Dispatch>() => [StoreOrState] extends [
    {
      getState(): infer S;
      dispatch: infer StoreDispatch;
    },
  ]
    ? UseStoreState<S, StoreDispatch>
    : UseStoreState<StoreOrState, AppDispatch>;
}

export function createStateHook(context?: AnyStoreContext): UseStoreState {
  const useSelector = createSelectorHook(context);
  return withTypes(function useStore() {
    const { dispatch } = useHandle('useStore', context).store;
    const state = useSelector(wholeState, NO_CHECKS);
    return React.useMemo(() => {
      const result = { state, dispatch };
      if (process.env.NODE_ENV === 'production') return result;
      return Object.defineProperty(result, 'getState', { value: notTheStore, writable: true });
    }, [state, dispatch]);
  });
}

/**
 * Returns `{ state, dispatch }` and renders on every state change, so it suits cheap components.
 * Expensive ones use `useSelector` or `connect`.
 */
export const useStore: UseStoreState = /* @__PURE__ */ createStateHook();
