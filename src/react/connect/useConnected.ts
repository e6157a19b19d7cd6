'use client';
import * as React from 'react';
import type { Dispatch, Store } from '../../store/core/types.js';
import {
  ReactReduxContext,
  requireHandle,
  type ProvidedHandle,
  type StoreContext,
} from '../provider/context.js';
import { useHandleBelow, useReader, useSelection } from '../useSelection.js';
import { checkContext } from './checks.js';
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
  const hasOwnStore = ownProps.store?.getState && ownProps.store.dispatch;
  const handle = requireHandle(
    wrapping.displayName,
    hasOwnStore ? { store: ownProps.store as Store } : provided,
  );

  const reader = useReader(handle);
  const committed = reader.committed as PropsSelection | undefined;
  // The last selection is reused only if it came from the same `connect` call, because Fast Refresh
  // keeps a component mounted while it swaps in the result of a new call.
  const selection =
    committed?.connection === wrapping
      ? committed.withOwnProps(ownProps, ref)
      : wrapping.createSelection(handle.store.dispatch, ownProps, ref);
  const child = useSelection(handle, reader, selection);
  const below = useHandleBelow(handle, reader, child);

  if (!selection.readsState) return child;
  const value = hasOwnStore ? provided : (below as ProvidedHandle);
  return React.createElement(context.Provider, { value }, child);
}
