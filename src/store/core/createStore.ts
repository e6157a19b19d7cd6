import { assertAction, INIT, REPLACE } from './actions.js';
import { assertFunction, misuse } from './errors.js';
import { withObservable } from './observable.js';
import type {
  OpaqueReducer,
  Store,
  StoreCreator,
  StoreEnhancer,
  UnknownAction,
  Unsubscribe,
} from './types.js';

/** Decides when the listeners hear of a reduced action. */
export type Announce = (notify: () => void, action: UnknownAction) => void;

function createBareStore(reducer: OpaqueReducer, state: unknown, announce: Announce): Store {
  // Keyed by the unsubscribe function, since one listener may be added twice.
  const listeners = new Map<Unsubscribe, () => void>();
  // A notification calls the listeners that were there when it began.
  let snapshot: (() => void)[] | undefined;
  let isReducing = false;

  function assertIdle(call: string): void {
    if (isReducing) {
      throw misuse(
        call,
        'called inside a reducer',
        process.env.NODE_ENV !== 'production' &&
          'A reducer may only use its arguments. Move the call to a middleware or a listener.',
      );
    }
  }

  function notify(): void {
    for (const listener of (snapshot ??= [...listeners.values()])) listener();
  }

  function dispatch(action: UnknownAction): UnknownAction {
    assertAction('dispatch', action);
    assertIdle('dispatch');
    isReducing = true;
    try {
      state = reducer(state, action);
    } finally {
      isReducing = false;
    }
    announce(notify, action);
    return action;
  }

  dispatch({ type: INIT });
  return withObservable({
    dispatch,
    subscribe(listener) {
      assertFunction('subscribe', 'the listener', listener);
      assertIdle('subscribe');
      const unsubscribe = (): void => {
        if (!listeners.has(unsubscribe)) return;
        assertIdle('unsubscribe');
        listeners.delete(unsubscribe);
        snapshot = undefined;
      };
      listeners.set(unsubscribe, listener);
      snapshot = undefined;
      return unsubscribe;
    },
    getState() {
      assertIdle('getState');
      return state;
    },
    replaceReducer(next) {
      assertFunction('replaceReducer', 'the reducer', next);
      reducer = next;
      dispatch({ type: REPLACE });
    },
  } as Store);
}

/** Sorts the arguments that follow the reducer into the starting state and the enhancer. */
export function sortArguments(rest: unknown[]): [unknown, StoreEnhancer?] {
  return (typeof rest[0] === 'function' ? [undefined, ...rest] : rest) as [unknown, StoreEnhancer?];
}

export function assertEnhancer([second, third, fourth]: unknown[]): void {
  if (third === undefined) return;
  assertFunction('createStore', 'the enhancer', third);
  if (typeof second === 'function' || typeof fourth === 'function') {
    throw misuse('createStore', 'got several enhancers; compose them into one');
  }
}

export function storeCreator(
  announce: Announce,
  check?: (reducer: unknown, rest: unknown[]) => void,
): StoreCreator {
  const create = ((reducer: OpaqueReducer, ...rest: unknown[]): Store => {
    check?.(reducer, rest);
    const [state, enhancer] = sortArguments(rest);
    return enhancer ? enhancer(create)(reducer, state) : createBareStore(reducer, state, announce);
  }) as StoreCreator;
  return create;
}

/** Makes a store from a reducer, an optional starting state and an optional enhancer. */
export const createStore: StoreCreator = /* @__PURE__ */ storeCreator(
  (notify) => notify(),
  (reducer, rest) => {
    assertFunction('createStore', 'the reducer', reducer);
    assertEnhancer(rest);
  },
);
