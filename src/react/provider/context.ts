'use client';
/* eslint-disable @typescript-eslint/no-explicit-any -- React Redux's contexts hold any state. */
import * as React from 'react';
import { misuse } from '../../redux/errors.js';
import type { Action, Store, UnknownAction } from '../../redux/reduxTypes.js';
import type { DevModeChecks } from '../hooks/selectorChecks.js';
import type { Link } from './link.js';
import type { Subscription } from './subscription.js';

// Bundlers may read each export of React through a getter, which is slow for every hook's render.
const { useContext } = React;

/**
 * A Provider puts this value, called its handle, in the context. The handle never holds the state,
 * so a dispatch does not render every component that uses the context.
 */
export interface ReactReduxContextValue<
  State = any,
  A extends Action = UnknownAction,
> extends Partial<DevModeChecks> {
  store: Store<State, A>;
  subscription: Subscription;
  getServerState?: () => State;
}

/**
 * The number in this name is the version of `Link`, so that two installed copies of the package
 * share a link only if they agree on its shape.
 */
export const LINK: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.link.7');

/**
 * This is the handle as hookdux's own code sees it. A handle made by hand may hold only a store.
 */
export interface Handle extends Partial<ReactReduxContextValue<unknown>> {
  store: Store<unknown>;
  [LINK]?: Link;
}

export type ProvidedHandle = ReactReduxContextValue & { [LINK]: Link };

export type StoreContext = React.Context<ReactReduxContextValue | null>;
export type AnyStoreContext = React.Context<ReactReduxContextValue<any, any> | null>;

function sharedContext(): StoreContext {
  // Installed copies of the package share one context, so that their hooks and Providers work
  // together. A context belongs to one copy of React, so each copy of React gets its own.
  const realm = globalThis as Record<symbol, Map<unknown, StoreContext> | undefined>;
  const contexts = (realm[Symbol.for('hookdux.contexts')] ??= new Map());
  const createContext = (React as Partial<typeof React>).createContext;
  // A server component's React has no `createContext`.
  if (createContext && !contexts.has(createContext)) {
    contexts.set(createContext, Object.assign(createContext(null), { displayName: 'Hookdux' }));
  }
  return contexts.get(createContext) as StoreContext;
}

/**
 * Every Provider fills this context, unless given another. Outside a Provider its value is null.
 */
export const ReactReduxContext: React.Context<ReactReduxContextValue | null> =
  /* @__PURE__ */ sharedContext();

export function requireHandle(call: string, handle: Partial<Handle> | null | undefined): Handle {
  if (!handle?.store) {
    throw misuse(
      call,
      'found no store; add a <Provider>',
      'It must be above this component, and use the same context.',
    );
  }
  return handle as Handle;
}

export function useHandle(call: string, context: AnyStoreContext = ReactReduxContext): Handle {
  return requireHandle(call, useContext(context));
}
