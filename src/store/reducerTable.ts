import { assertFunction, badInput, misuse } from '../redux/errors.js';
import { isPlainObject } from '../redux/objects.js';
import { reduceDefined, reduceSlices, type Slices } from '../redux/reduceSlices.js';
import type { OpaqueReducer, UnknownAction } from '../redux/reduxTypes.js';
import { ADD_SLICE, REMOVE_SLICE } from '../shared/internals.js';
import { visitAll } from '../shared/visitAll.js';
import { copySlices } from './members/reset.js';

/**
 * A source is either a root reducer, or a map with one reducer for each slice (a key of the root
 * state). A map is replaced rather than changed, so that a failed change can be undone.
 */
export type ReducerSource = OpaqueReducer | ReadonlyMap<string, OpaqueReducer>;

/** A table needs these two functions from the store that runs its reducers. */
export interface TableStore {
  dispatch(action: UnknownAction): unknown;
  /** Returns a number that grows each time the store reduces an action, before subscribers run. */
  getVersion(): number;
}

/** A table holds the app's current reducers, which `addReducer` and `replaceReducer` change. */
export interface ReducerTable {
  reducer: OpaqueReducer;
  /** The slices that came from `add`. */
  listAdded(): [key: string, reducer: OpaqueReducer][];
  /**
   * Adds a slice by dispatching an action. It avoids the store's `replaceReducer`, because DevTools
   * would then replay the whole history into the new slice.
   */
  add(store: TableStore, key: string, reducer: OpaqueReducer, replace?: boolean): void;
  remove(store: TableStore, key: string): void;
  /** Replaces the reducers, and calls `announce` to tell the store that they have changed. */
  replace(store: TableStore, next: ReducerSource, announce: () => void): void;
}

const NEEDS_OBJECT =
  'Give createStore, and any replaceReducer, an object of reducers, as in createStore({ todos }).';

export function parseReducer(call: string, reducer: unknown): ReducerSource {
  if (typeof reducer === 'function') return reducer as OpaqueReducer;
  if (!isPlainObject(reducer)) {
    throw badInput(call, 'the reducer to be a function', reducer, 'Or pass an object of them.');
  }
  const entries = new Map(Object.entries(reducer));
  for (const [key, slice] of entries) assertFunction(call, `the reducer for "${key}"`, slice);
  return entries as ReducerSource;
}

/**
 * Runs the reducers. Unlike `combineReducers`, this keeps the keys that no reducer owns, because
 * their reducers may be added later.
 */
function reduceSource(source: ReducerSource, state: unknown, action: UnknownAction): unknown {
  if (action.type === REMOVE_SLICE) return copySlices(state, {}, action.keys as string[]);
  if (typeof source === 'function') return reduceDefined(source, state, action);
  const slices = (state === undefined ? {} : state) as Slices;
  if (!isPlainObject(slices)) throw badInput('reducer', 'an object of slices as state', slices);
  const next = { ...slices };
  return reduceSlices(source, slices, action, next) ? next : slices;
}

export function createReducerTable(source: ReducerSource): ReducerTable {
  const isSliced = typeof source !== 'function';
  /** The slices that came from `add`. */
  let added: ReadonlySet<string> = new Set();

  const hasReducer = (key: string): boolean => typeof source === 'function' || source.has(key);

  /**
   * Switches to the `next` reducers and `nextAdded` keys, and calls `announce` to run them. If a
   * reducer throws, the state has not changed, so the old reducers return. If a subscriber throws,
   * the state already comes from the new reducers, so they stay, as in Redux.
   */
  function change(
    store: TableStore,
    next: ReducerSource,
    nextAdded: typeof added,
    announce: () => unknown,
  ): void {
    const previous = { source, added, version: store.getVersion() };
    source = next;
    added = nextAdded;
    try {
      announce();
    } catch (error) {
      if (store.getVersion() === previous.version) ({ source, added } = previous);
      throw error;
    }
  }

  const add: ReducerTable['add'] = (store, key, reducer, replace) => {
    // A name that every object inherits, such as `constructor`, would seem to have state already.
    if (typeof key !== 'string' || key in {}) {
      throw badInput(
        'addReducer',
        'a slice name',
        key,
        'Use a string that objects do not inherit.',
      );
    }
    assertFunction('addReducer', `the reducer for "${key}"`, reducer);
    if (typeof source === 'function')
      throw misuse('addReducer', `cannot add "${key}"`, NEEDS_OBJECT);
    const existing = source.get(key);
    if (reducer === existing) return;
    if (existing && !replace) {
      const fix = 'It has another reducer. To swap that, pass { replace: true }.';
      throw misuse('addReducer', `cannot add "${key}"`, fix);
    }
    // The action lists the keys that are new, and a swap brings none.
    const announce = (): unknown =>
      store.dispatch({ type: ADD_SLICE, keys: existing ? [] : [key] });
    change(store, new Map(source).set(key, reducer), new Set(added).add(key), announce);
  };

  const remove: ReducerTable['remove'] = (store, key) => {
    if (typeof key !== 'string') throw badInput('removeReducer', 'a slice name', key);
    if (typeof source === 'function') {
      throw misuse('removeReducer', `cannot remove "${key}"`, NEEDS_OBJECT);
    }
    if (!source.has(key)) return;
    if (!added.has(key)) {
      const fix = 'It did not come from addReducer. Leave it out of a call of replaceReducer.';
      throw misuse('removeReducer', `cannot remove "${key}"`, fix);
    }
    const reducers = new Map([...source].filter(([name]) => name !== key));
    const stillAdded = new Set([...added].filter((name) => name !== key));
    change(store, reducers, stillAdded, () => store.dispatch({ type: REMOVE_SLICE, keys: [key] }));
  };

  const replace: ReducerTable['replace'] = (store, next, announce) => {
    if (typeof next === 'function') {
      source = next;
      return announce();
    }
    if (!isSliced) throw misuse('replaceReducer', 'cannot take an object', NEEDS_OBJECT);

    const omitted =
      typeof source === 'function' ? [] : [...source].filter(([key]) => !next.has(key));
    const reducers = new Map([...next, ...omitted.filter(([key]) => added.has(key))]);
    const stillAdded = new Set([...added].filter((key) => !next.has(key)));
    function dropUnownedSlices(): void {
      // If the old reducers have returned, they own all of these keys again.
      const keys = omitted.map(([key]) => key).filter((key) => !hasReducer(key));
      if (keys.length > 0) store.dispatch({ type: REMOVE_SLICE, keys });
    }
    // The slices are dropped even if a subscriber throws during the change.
    const swap = (): void => change(store, reducers, stillAdded, announce);
    visitAll([swap, dropUnownedSlices], (run) => run());
  };

  return {
    reducer: (state, action) => reduceSource(source, state, action),
    listAdded: () =>
      typeof source === 'function' ? [] : [...source].filter(([key]) => added.has(key)),
    add,
    remove,
    replace,
  };
}
