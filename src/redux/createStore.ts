import { assertAction, INIT, REPLACE } from './actions.js';
import { assertFunction, insideReducer, misuse } from './errors.js';
import { createListeners } from './listeners.js';
import { withObservable } from './observable.js';
import type {
  OpaqueReducer,
  Store,
  StoreCreator,
  StoreEnhancer,
  UnknownAction,
} from './reduxTypes.js';

function createBareStore(reducer: OpaqueReducer, state: unknown): Store {
  const listeners = createListeners(assertIdle);
  let isReducing = false;

  function assertIdle(call: string): void {
    if (isReducing) throw insideReducer(call);
  }

  function getState(): unknown {
    assertIdle('getState');
    return state;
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
    for (const listener of listeners.list()) listener();
    return action;
  }

  function replaceReducer(next: OpaqueReducer): void {
    assertFunction('replaceReducer', 'the reducer', next);
    reducer = next;
    dispatch({ type: REPLACE });
  }

  dispatch({ type: INIT });
  const { subscribe } = listeners;
  return withObservable({ dispatch, subscribe, getState, replaceReducer } as Store);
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

/** Makes a store from a reducer, an optional starting state and an optional enhancer. */
export const createStore = ((reducer: OpaqueReducer, ...rest: unknown[]): Store => {
  assertFunction('createStore', 'the reducer', reducer);
  assertEnhancer(rest);
  const [state, enhancer] = sortArguments(rest);
  return enhancer ? enhancer(createStore)(reducer, state) : createBareStore(reducer, state);
}) as StoreCreator;
