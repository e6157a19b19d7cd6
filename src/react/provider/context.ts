'use client';
/* eslint-disable @typescript-eslint/no-explicit-any -- React Redux's contexts hold any state. */
import * as React from 'react';
import { Hub } from '../readers/Hub.js';
import type { Parent, Reader } from '../readers/Reader.js';
import type { Selection } from '../readers/Selection.js';
import type { Subscription } from '../readers/subscription.js';
import { misuse } from '../../redux/errors.js';
import type { Action, Store, UnknownAction, Unsubscribe } from '../../redux/reduxTypes.js';
import type { DevModeChecks } from '../hooks/selectorChecks.js';

// Bundlers may read each export of React through a getter, which is slow for every hook's render.
const { useContext, useRef } = React;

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
 * A `Reading` is the way that components read the state under `ConcurrentProvider`, in place of
 * `useSyncExternalStore`.
 */
export interface Reading<Kind extends Reader = Reader> {
  createReader(parent: Parent | undefined): Kind;
  /** Gives a component the value of `selection`, and renders it again when that may change. */
  useValue<Value>(handle: Handle, reader: Kind, selection: Selection<Value>): Value;
  /** Does the extra work of a connected component. */
  useConnected(): void;
}

/** The state that components hydrate from. See hydration.ts. */
export interface Hydration {
  getState(): unknown;
  /** Starts keeping the separate state. The Provider calls this as it commits. */
  start(): Unsubscribe;
  /** Between these two calls a boundary is hydrating, so a dispatch comes from its render. */
  beginRender(): void;
  endRender(): void;
  isRendering(): boolean;
}

/**
 * The number in this name is the version of `Link`, so that two installed copies of the package
 * share a link only if they agree on its shape.
 */
export const LINK: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.link.5');

/**
 * A link is the private part of a handle. Through it, a component reaches its Provider's hub, which
 * subscribes to the store and tells components of each change.
 */
export interface Link {
  /**
   * The hub follows this store. An app that copies a context value by hand may put a different
   * store in the handle, and the link then does not apply.
   */
  store: unknown;
  hub: Hub;
  /** `parent` reads for the nearest connected ancestor, and `depth` counts such ancestors. */
  parent?: Parent | undefined;
  depth?: number;
  /** This is set only under a Provider that hydrated. */
  hydration?: Hydration | undefined;
  /** Only `ConcurrentProvider` sets this. */
  reading?: Reading | undefined;
}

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
  return requireHandle(call, useContext(context));
}

/** A store that was given as a prop, or put in a context by hand, has no link of its own. */
export function linkOf({ store, [LINK]: link }: Handle): Link | undefined {
  return link?.store === store ? link : undefined;
}

/**
 * Returns the component's reader, which lasts as long as its store and its connected parent do.
 * Under `ConcurrentProvider` that is the Provider's own kind of reader, which only its `Reading` uses.
 */
export function useReader<Kind extends Reader>(
  { store }: Handle,
  link: Link | undefined,
  Kind: new (hub: Hub, parent?: Parent) => Kind,
): Kind {
  // A ref, because `useMemo` would allocate on every render of every component.
  const ref = useRef<Reader>(undefined);
  const reader = ref.current;
  const hasSameHub = link ? reader?.hub === link.hub : reader?.hub.store === store;
  if (!hasSameHub || reader!.parent !== link?.parent) {
    ref.current =
      link?.reading?.createReader(link.parent) ??
      new Kind(link?.hub ?? new Hub(store, false), link?.parent);
  }
  return ref.current as Kind;
}
