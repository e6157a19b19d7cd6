'use client';
/* eslint-disable @typescript-eslint/no-explicit-any -- React Redux's contexts hold any state. */
import type { Hub } from '../../selection/hub.js';
import type { Selection } from '../../selection/Selection.js';
import type { Subscriber } from '../../selection/Subscriber.js';
import type { Subscription } from '../../selection/subscription.js';
import { misuse } from '../../store/core/errors.js';
import type { Action, Store, UnknownAction } from '../../store/core/types.js';
import { React } from '../react.js';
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

/** Gives a component the value of `selection`, and renders it again when that may change. */
export type UseRead = <Value>(
  handle: Handle,
  subscriber: Subscriber,
  selection: Selection<Value>,
) => Value;

/** The context value as the engine sees it. One made by hand may hold only a store. */
export interface Handle extends Partial<ReactReduxContextValue<unknown>> {
  store: Store<unknown>;
  hub?: Hub | undefined;
  /** The nearest connected ancestor. */
  parent?: Subscriber | undefined;
  useRead?: UseRead | undefined;
}

export type ProvidedHandle = Handle & ReactReduxContextValue;

export type StoreContext = React.Context<ReactReduxContextValue | null>;
export type AnyStoreContext = React.Context<ReactReduxContextValue<any, any> | null>;

function sharedContext(): StoreContext {
  // Copies of the package share one context, but copies of React cannot.
  const realm = globalThis as Record<symbol, Map<unknown, StoreContext> | undefined>;
  const contexts = (realm[Symbol.for('hookdux.contexts')] ??= new Map());
  const createContext = (React as Partial<typeof React>).createContext;
  if (!contexts.has(createContext)) contexts.set(createContext, createContext?.(null));
  return contexts.get(createContext) as StoreContext;
}

/** The context that every Provider fills unless it is given another. Null outside of one. */
export const ReactReduxContext: StoreContext = /* @__PURE__ */ sharedContext();

export function requireHandle(call: string, handle: Partial<Handle> | null | undefined): Handle {
  if (!handle?.store) {
    throw misuse(
      call,
      'found no store; add a <Provider>',
      process.env.NODE_ENV !== 'production' &&
        'It must be above this component, and use the same context.',
    );
  }
  return handle as Handle;
}

export function useHandle(call: string, context: AnyStoreContext = ReactReduxContext): Handle {
  return requireHandle(call, React.useContext(context));
}
