'use client';
/* eslint-disable @typescript-eslint/no-explicit-any -- React Redux's contexts hold any state. */
import * as React from 'react';
import type { Hub } from '../../selection/Hub.js';
import type { Reader } from '../../selection/Reader.js';
import type { Selection } from '../../selection/Selection.js';
import type { Subscription } from '../../selection/subscription.js';
import { misuse } from '../../store/core/errors.js';
import type { Action, Store, UnknownAction } from '../../store/core/types.js';
import type { Hydration } from './hydration.js';
import type { DevModeChecks } from '../hooks/selectorChecks.js';

/** What a Provider puts in its context: a stable handle, never the state. */
export interface ReactReduxContextValue<
  State = any,
  A extends Action = UnknownAction,
> extends Partial<DevModeChecks> {
  store: Store<State, A>;
  subscription: Subscription;
  getServerState?: () => State;
}

/** How components read under one kind of Provider. */
export interface Reading<Kind extends Reader = Reader> {
  createReader(hub: Hub, parent: Kind | undefined): Kind;
  /** Gives a component the value of `selection`, and renders it again when that may change. */
  useValue<Value>(handle: Handle, reader: Kind, selection: Selection<Value>): Value;
  /** What a connected component does besides. Returns what its children's context depends on. */
  useParent(reader: Kind, depth: number, child: unknown): unknown;
}

/** Copies of the package share a link only if they agree on its shape, which the number names. */
export const LINK: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.link.4');

/** How a component reaches its Provider's engine. */
export interface Link {
  /** The store that the hub follows. A context value made by hand may have put another in. */
  store: unknown;
  hub: Hub;
  /** The nearest connected ancestor, and how many of those there are. */
  parent?: Reader | undefined;
  depth?: number;
  /** Only under a Provider that hydrated. */
  hydration?: Hydration | undefined;
  /** ConcurrentProvider brings its own. */
  reading?: Reading | undefined;
}

/** The context value as the engine sees it. One made by hand may hold only a store. */
export interface Handle extends Partial<ReactReduxContextValue<unknown>> {
  store: Store<unknown>;
  [LINK]?: Link;
}

export type ProvidedHandle = ReactReduxContextValue & { [LINK]: Link };

export type StoreContext = React.Context<ReactReduxContextValue | null>;
export type AnyStoreContext = React.Context<ReactReduxContextValue<any, any> | null>;

function sharedContext(): StoreContext {
  // Copies of the package share one context, but copies of React cannot.
  const realm = globalThis as Record<symbol, Map<unknown, StoreContext> | undefined>;
  const contexts = (realm[Symbol.for('hookdux.contexts')] ??= new Map());
  const createContext = (React as Partial<typeof React>).createContext;
  // A server component's React has no `createContext`.
  if (createContext && !contexts.has(createContext)) {
    contexts.set(createContext, Object.assign(createContext(null), { displayName: 'Hookdux' }));
  }
  return contexts.get(createContext) as StoreContext;
}

/** The context that every Provider fills unless it is given another. Null outside of one. */
export const ReactReduxContext: StoreContext = /* @__PURE__ */ sharedContext();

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
  return requireHandle(call, React.useContext(context));
}
