import type { Store, Unsubscribe } from '../../redux/reduxTypes.js';
import type { Reader, Snapshot } from '../hooks/useSelector.js';
import { createHub, type Hub } from '../hub.js';
import type { Run, Selection } from '../selection.js';
import { LINK, type Handle } from './context.js';
import { noHydration, type Hydration } from './hydration.js';

/** A connected component, as the components below it see it. */
export interface Parent {
  readonly reader: Reader;
  /** The listener hears of a change once this component has rendered, or has found no need to. */
  subscribe(listener: () => void): Unsubscribe;
  /**
   * Whether this component, or a connected one above it, has yet to render the store's state. If so,
   * the listeners will be called after that render.
   */
  hasRenderComing(): boolean;
}

/** What an extra gives the hooks and `connect` in place of `useSyncExternalStore`. */
export interface Reading {
  useHookSnapshot(reader: Reader): Snapshot;
  useConnectSnapshot(reader: Reader): Snapshot;
  /** The selection of a connected component's last commit. */
  committedSelection(reader: Reader): Selection | undefined;
}

/** The private part of a context value. */
export interface Link {
  /** An app that copies a context value by hand may put in another store, which this does not serve. */
  readonly store: Store<unknown>;
  readonly hub: Hub;
  readonly hydration: Hydration;
  /** The nearest connected ancestor. */
  readonly parent: Parent | undefined;
  /** How many more connected components may nest, and each wait for its parent to commit. */
  readonly levelsLeft: number;
  /** An extra may wrap the way that each selector is run, or replace the way that it is read. */
  readonly wrapRun: (run: Run) => Run;
  readonly reading: Reading | undefined;
}

export function createLink(store: Store<unknown>, hydration = noHydration): Link {
  return {
    store,
    hub: createHub(store),
    hydration,
    parent: undefined,
    // Each level that changes takes a commit, and React allows only 50 of those in a row.
    levelsLeft: 32,
    wrapRun: (run) => run,
    reading: undefined,
  };
}

/** These serve the stores that were given as a prop, or put in a context by hand. */
const linksWithNoProvider = /* @__PURE__ */ new WeakMap<object, Link>();

export function linkOf({ store, [LINK]: link }: Handle): Link {
  if (link?.store === store) return link;
  if (!linksWithNoProvider.has(store)) linksWithNoProvider.set(store, createLink(store));
  return linksWithNoProvider.get(store)!;
}

/** This is the Provider's, whichever store is read, so a component's hooks stay the same. */
export function hydrationOf(handle: Handle): Hydration {
  return handle[LINK]?.hydration ?? noHydration;
}
