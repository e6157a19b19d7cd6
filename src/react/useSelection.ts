'use client';
// What `useStore`, `useSelector` and `connect` have in common.
import { Hub } from '../selection/Hub.js';
import type { Reader } from '../selection/Reader.js';
import type { Selection } from '../selection/Selection.js';
import { LINK, type Handle, type Link, type Reading } from './provider/context.js';
import { React } from './react.js';
import { syncReading } from './syncReading.js';

/** A store given as a prop, or put in a context by hand, comes with no link of its own. */
function linkOf({ store, [LINK]: link }: Handle): Link | undefined {
  return link?.store === store ? link : undefined;
}

function readingOf(handle: Handle): Reading {
  return linkOf(handle)?.reading ?? syncReading;
}

export function useReader(handle: Handle): Reader {
  const link = linkOf(handle);
  return React.useMemo(
    () => readingOf(handle).createReader(link?.hub ?? new Hub(handle.store, false), link?.parent),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- Each of these implies the rest.
    [link?.parent ?? link?.hub ?? handle.store],
  );
}

export function useSelection<Value>(
  handle: Handle,
  reader: Reader,
  selection: Selection<Value>,
): Value {
  return readingOf(handle).useValue(handle, reader, selection);
}

/** The context value for the children of a connected component, which makes it their parent. */
export function useHandleBelow(handle: Handle, parent: Reader, child: unknown): Handle {
  const depth = (linkOf(handle)?.depth ?? 0) + 1;
  const dependency = readingOf(handle).useParent(parent, depth, child);
  return React.useMemo(() => {
    const link = { ...linkOf(handle), store: handle.store, hub: parent.hub, parent, depth };
    return { ...handle, [LINK]: link };
    // eslint-disable-next-line react-hooks/exhaustive-deps -- `dependency` is there to renew it.
  }, [handle, parent, dependency]);
}
