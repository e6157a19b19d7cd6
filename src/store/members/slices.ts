import { assertFunction, badInput, misuse } from '../core/errors.js';
import { isPlainObject } from '../core/objects.js';
import { reduceDefined, reduceSlices, type Slices } from '../core/slices.js';
import type { OpaqueReducer, UnknownAction } from '../core/types.js';
import { ADD_SLICE, REMOVE_SLICE } from '../internals.js';
import { visitAll } from './gate.js';

/** A root reducer, or one reducer for each slice. A map is never changed, only replaced. */
export type ReducerSource = OpaqueReducer | ReadonlyMap<string, OpaqueReducer>;

/** The store that runs a table's reducers. */
export interface TableStore {
  dispatch(action: UnknownAction): unknown;
  /** A number that grows each time the store has reduced an action, before any subscriber runs. */
  getVersion(): number;
}

/** The app's reducers, as they come and go. */
export interface ReducerTable {
  /** A table of its own with the same reducers, which knows those that came from `add`. */
  copy(): ReducerTable;
  reducer: OpaqueReducer;
  /** Uses actions, not `replaceReducer`, on which DevTools would replay history into the slice. */
  add(store: TableStore, key: string, reducer: OpaqueReducer, replace?: boolean): () => void;
  /** `announce` tells the store that its reducer has changed. */
  replace(store: TableStore, next: ReducerSource, announce: () => void): void;
}

const NEEDS_OBJECT = 'Make the store from an object of reducers, as in createStore({ todos }).';

export function parseReducer(call: string, reducer: unknown): ReducerSource {
  if (typeof reducer === 'function') return reducer as OpaqueReducer;
  if (!isPlainObject(reducer)) {
    throw badInput(call, 'the reducer to be a function', reducer, 'Or pass an object of them.');
  }
  const entries = new Map(Object.entries(reducer));
  for (const [key, slice] of entries) assertFunction(call, `the reducer for "${key}"`, slice);
  return entries as ReducerSource;
}

/** Unlike `combineReducers`, this keeps the keys that no reducer owns, for slices yet to load. */
function reduceSource(source: ReducerSource, state: unknown, action: UnknownAction): unknown {
  if (typeof source === 'function') return reduceDefined(source, state, action);
  const slices = (state === undefined ? {} : state) as Slices;
  // This runs on every dispatch, so production makes only the test for null.
  if (slices === null || (process.env.NODE_ENV !== 'production' && !isPlainObject(slices))) {
    throw badInput('reducer', 'an object of slices as state', slices);
  }
  const next = { ...slices };
  return reduceSlices(source, slices, action, next) ? next : slices;
}

export function createReducerTable(source: ReducerSource, addedKeys: string[] = []): ReducerTable {
  const isSliced = typeof source !== 'function';
  // The slices that came from `add`, each with the one function, if any, that may remove it.
  let removers = new Map<string, (() => void) | undefined>(
    addedKeys.map((key) => [key, undefined]),
  );

  const hasReducer = (key: string): boolean => typeof source === 'function' || source.has(key);

  /**
   * Switches to the `next` reducers and their removers, and calls `announce` to run them. If a
   * reducer throws, the state has not changed, so the old reducers return. If a subscriber throws,
   * the state already comes from the new reducers, so they stay, as in Redux.
   */
  function change(
    store: TableStore,
    next: ReducerSource,
    nextRemovers: typeof removers,
    announce: () => unknown,
  ): void {
    const previous = { source, removers, version: store.getVersion() };
    source = next;
    removers = nextRemovers;
    try {
      announce();
    } catch (error) {
      if (store.getVersion() === previous.version) ({ source, removers } = previous);
      throw error;
    }
  }

  const add: ReducerTable['add'] = (store, key, reducer, replace) => {
    if (typeof key !== 'string' || key in {}) throw badInput('addReducer', 'a slice name', key);
    assertFunction('addReducer', `the reducer for "${key}"`, reducer);
    if (typeof source === 'function')
      throw misuse('addReducer', `cannot add "${key}"`, NEEDS_OBJECT);
    const existing = source.get(key);
    if (existing && !replace) {
      const fix = 'It has a reducer. To swap that, pass { replace: true }.';
      throw misuse('addReducer', `cannot add "${key}"`, fix);
    }

    function remove(): void {
      if (removers.get(key) !== remove) return;
      removers.delete(key);
      if (typeof source !== 'function')
        source = new Map([...source].filter(([name]) => name !== key));
      store.dispatch({ type: REMOVE_SLICE, keys: [key] });
    }
    change(store, new Map(source).set(key, reducer), new Map(removers).set(key, remove), () => {
      if (reducer !== existing) store.dispatch({ type: ADD_SLICE, keys: existing ? [] : [key] });
    });
    return remove;
  };

  const replace: ReducerTable['replace'] = (store, next, announce) => {
    if (typeof next === 'function') {
      source = next;
      return announce();
    }
    if (!isSliced) throw misuse('replaceReducer', 'cannot take an object', NEEDS_OBJECT);

    const left = typeof source === 'function' ? [] : [...source].filter(([key]) => !next.has(key));
    const reducers = new Map([...next, ...left.filter(([key]) => removers.has(key))]);
    const stillAdded = new Map([...removers].filter(([key]) => !next.has(key)));
    function dropUnownedSlices(): void {
      // If the old reducers have returned, they own all of these keys again.
      const keys = left.map(([key]) => key).filter((key) => !hasReducer(key));
      if (keys.length > 0) store.dispatch({ type: REMOVE_SLICE, keys });
    }
    // The slices are dropped even if a subscriber throws during the change.
    const swap = (): void => change(store, reducers, stillAdded, announce);
    visitAll([swap, dropUnownedSlices], (run) => run());
  };

  return {
    copy: () => createReducerTable(source, [...removers.keys()]),
    reducer: (state, action) => reduceSource(source, state, action),
    add,
    replace,
  };
}
