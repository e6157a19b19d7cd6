'use client';
// Components are told of a change from the top down. Those below a connected component hear once it
// has rendered, or has found no need to, so that no notification runs a selector with old props.
import * as React from 'react';
import type { Unsubscribe } from '../../redux/reduxTypes.js';
import { createGetSnapshot, type Reader, type Snapshot } from '../hooks/useSelector.js';
import type { Parent } from '../provider/link.js';
import type { Selection } from '../selection.js';
import { subscribeToNothing } from '../useIsHydrating.js';

/** What the renders of one selection give to `useSyncExternalStore`. */
interface Source {
  readonly selection: Selection;
  readonly getSnapshot: () => Snapshot;
  /** Whether a render with other props has committed since. */
  isReplaced: boolean;
}

/** A connected component's place between its parent and the components below it. */
export interface NestedSubscription extends Parent {
  /** The source and the snapshot of the last commit. */
  source: Source | undefined;
  onScreen: Snapshot | undefined;
  subscribeReact(listener: () => void): Unsubscribe;
  /** Returns the effect's clean-up. */
  commit(source: Source, snapshot: Snapshot): () => void;
  afterCommit(): void;
}

export function createNestedSubscription(reader: Reader): NestedSubscription {
  const { parent } = reader.link;
  /** Most connected components are leaves, so this is made when it is needed. */
  let listeners: Set<() => void> | undefined;
  let tellReact: (() => void) | undefined;
  let areListenersWaiting = false;

  /** An error counts as a change. If the component stays, the selector throws again as it renders. */
  function isOutdated(): boolean {
    try {
      return nested.source!.getSnapshot() !== nested.onScreen;
    } catch {
      return true;
    }
  }

  function onChange(): void {
    if (!nested.onScreen) return;
    areListenersWaiting = isOutdated();
    if (areListenersWaiting) tellReact?.();
    else if (listeners) for (const listener of listeners) listener();
  }

  /** React unsubscribes only after other effects, so this keeps the selector from running meanwhile. */
  function leaveScreen(): void {
    nested.onScreen = undefined;
  }

  const nested: NestedSubscription = {
    reader,
    source: undefined,
    onScreen: undefined,
    subscribe(listener) {
      (listeners ??= new Set()).add(listener);
      return () => void listeners!.delete(listener);
    },
    hasRenderComing() {
      const isComing = parent?.hasRenderComing() || (!!nested.onScreen && isOutdated());
      areListenersWaiting ||= isComing;
      return isComing;
    },
    subscribeReact(listener) {
      tellReact = listener;
      const unsubscribe = reader.subscribe(onChange);
      return () => {
        tellReact = undefined;
        unsubscribe();
      };
    },
    commit(source, snapshot) {
      if (nested.source) nested.source.isReplaced = true;
      source.isReplaced = false;
      nested.source = source;
      nested.onScreen = snapshot;
      // When React reveals a suspended tree, it may paint before it runs the passive effects.
      if (areListenersWaiting && listeners) void Promise.resolve().then(nested.afterCommit);
      return leaveScreen;
    },
    afterCommit() {
      if (areListenersWaiting && listeners && !parent?.hasRenderComing()) onChange();
    },
  };
  return nested;
}

function createSource(nested: NestedSubscription, selection: Selection): Source {
  const getOwnSnapshot = createGetSnapshot(selection);
  const source: Source = {
    selection,
    // For a moment after a commit, React still calls the last `getSnapshot`, which has the old props.
    getSnapshot: () => (source.isReplaced ? nested.source!.getSnapshot() : getOwnSnapshot()),
    isReplaced: false,
  };
  return source;
}

/** Returns the snapshot of the reader's selection, and renders the component when that changes. */
export function useNestedSnapshot(reader: Reader, nested: NestedSubscription): Snapshot {
  const selection = reader.selection!;
  const source =
    nested.source?.selection === selection ? nested.source : createSource(nested, selection);
  const snapshot = React.useSyncExternalStore(
    reader.connection!.mapState ? nested.subscribeReact : subscribeToNothing,
    source.getSnapshot,
    reader.getServerSnapshot,
  );
  // An insertion effect runs before all other effects, and stays mounted in a hidden tree.
  React.useInsertionEffect(() => {
    reader.link.hydration.endRender();
    return nested.commit(source, snapshot);
  }, [reader, nested, source, snapshot]);
  // The children's passive effects run first, so React has their new selectors before they are told.
  React.useEffect(() => nested.afterCommit());
  return snapshot;
}
