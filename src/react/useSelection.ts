'use client';
// `useStore`, `useSelector` and `connect` all read the state through this file. A selection is one
// selector with its latest result. A reader keeps one component's selection up to date. A hub
// subscribes to the store for a Provider, and tells its readers of each change. Those three are in
// src/selection/, and handles and links are defined in provider/context.ts.
import * as React from 'react';
import { Hub } from '../selection/Hub.js';
import type { Reader } from '../selection/Reader.js';
import type { Selection } from '../selection/Selection.js';
import { LINK, type Handle, type Link, type Reading } from './provider/context.js';
import { syncReading } from './syncReading.js';

/**
 * Returns the handle's link, if the link belongs to the handle's store. A store that was given as a
 * prop, or put in a context by hand, has no link of its own.
 */
function linkOf({ store, [LINK]: link }: Handle): Link | undefined {
  return link?.store === store ? link : undefined;
}

function readingOf(handle: Handle): Reading {
  return linkOf(handle)?.reading ?? syncReading;
}

export function useReader(handle: Handle): Reader {
  const link = linkOf(handle);
  const source = link?.parent ?? link?.hub ?? handle.store;
  // The caches in this file are refs, because `useMemo` would allocate on every render of every
  // component.
  const cache = React.useRef<{ source: object; reader: Reader }>(undefined);
  if (cache.current?.source !== source) {
    const hub = link?.hub ?? new Hub(handle.store, false);
    cache.current = { source, reader: readingOf(handle).createReader(hub, link?.parent) };
  }
  return cache.current.reader;
}

export function useSelection<Value>(
  handle: Handle,
  reader: Reader,
  selection: Selection<Value>,
): Value {
  return readingOf(handle).useValue(handle, reader, selection);
}

/**
 * Returns the context value for the children of a connected component. It names that component's
 * reader as their parent, so that they select only after it has.
 */
export function useHandleBelow(handle: Handle, parent: Reader, child: unknown): Handle {
  const depth = (linkOf(handle)?.depth ?? 0) + 1;
  const cause = readingOf(handle).useParent(parent, depth, child);
  const cache = React.useRef<{ above: Handle; cause: unknown; below: Handle }>(undefined);
  if (cache.current?.above !== handle || cache.current.cause !== cause) {
    const link = { ...linkOf(handle), store: handle.store, hub: parent.hub, parent, depth };
    cache.current = { above: handle, cause, below: { ...handle, [LINK]: link } };
  }
  return cache.current.below;
}
