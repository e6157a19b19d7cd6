'use client';
import * as React from 'react';
import type { Dispatch, Store } from '../../redux/reduxTypes.js';
import { notTheStore } from '../hooks/notTheStore.js';
import {
  LINK,
  linkOf,
  ReactReduxContext,
  requireHandle,
  type Handle,
  type ProvidedHandle,
  type StoreContext,
} from '../provider/context.js';
import type { Parent } from '../readers/Reader.js';
import type { ConnectReading } from '../readers/Reading.js';
import { useReader } from '../readers/useReader.js';
import { checkContext } from './checks.js';
import { connectReading } from './connectReading.js';
import type { Props } from './Mapper.js';
import type { Connection, PropsSelection } from './PropsSelection.js';

export interface Wrapping extends Connection {
  createSelection(dispatch: Dispatch, ownProps: Props, ref: unknown): PropsSelection;
}

/**
 * `connect` uses the `context` and `store` props only if they really are a context and a store,
 * because apps also use those names for props of their own.
 */
type OwnProps = Props & { context?: StoreContext; store?: Partial<Store> };

function isStore(store: OwnProps['store']): boolean {
  if (process.env.NODE_ENV !== 'production' && store?.getState === notTheStore) return false;
  return !!store?.getState && !!store.dispatch;
}

/**
 * Returns the context value for the children of a connected component. It names that component's
 * reader as their parent, so that they select only after it has.
 */
function useHandleBelow(
  handle: Handle,
  parent: Parent,
  child: unknown,
  maxWaitingDepth: number,
): Handle {
  const link = linkOf(handle);
  const depth = (link?.depth ?? 0) + 1;
  // A descendant normally waits for its connected ancestors to render before it selects. Past this
  // depth, a new child element changes the context instead, which renders all descendants in one
  // pass. Each of them then selects with its new props, and none has to wait.
  const cause = depth > maxWaitingDepth && child;
  const cache = React.useRef<{ above: Handle; cause: unknown; below: Handle }>(undefined);
  if (cache.current?.above !== handle || cache.current.cause !== cause) {
    const below = { ...link, store: handle.store, hub: parent.hub, parent, depth };
    cache.current = { above: handle, cause, below: { ...handle, [LINK]: below } };
  }
  return cache.current.below;
}

/** This hook does all the work of rendering a connected component. */
export function useConnected(
  wrapping: Wrapping,
  ownProps: OwnProps,
  ref?: unknown,
): React.ReactNode {
  if (ownProps.context?.Consumer) {
    checkContext(wrapping.displayName, ownProps.context);
  }
  const context = ownProps.context?.Consumer
    ? ownProps.context
    : (wrapping.context ?? ReactReduxContext);
  const provided = React.useContext(context) as ProvidedHandle | null;
  const hasOwnStore = isStore(ownProps.store);
  const handle = requireHandle(
    wrapping.displayName,
    hasOwnStore ? { store: ownProps.store as Store } : provided,
  );

  const link = linkOf(handle);
  const reading: ConnectReading = link?.connectReading ?? connectReading;
  const reader = useReader(handle, link, reading);
  const committed = reader.committed as PropsSelection | undefined;
  // The last selection is reused only if it came from the same `connect` call, because Fast Refresh
  // keeps a component mounted while it swaps in the result of a new call.
  const selection =
    committed?.connection === wrapping
      ? committed.withOwnProps(ownProps, ref)
      : wrapping.createSelection(handle.store.dispatch, ownProps, ref);
  const child = reading.useValue(handle, reader, selection);
  if (reader.hub.observers) reader.hub.reportRender(reader, selection, child);
  const below = useHandleBelow(handle, reader, child, reading.maxWaitingDepth);

  if (!selection.readsState) return child;
  const value = hasOwnStore ? provided : (below as ProvidedHandle);
  return React.createElement(context.Provider, { value }, child);
}
