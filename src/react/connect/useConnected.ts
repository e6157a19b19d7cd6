'use client';
import type { Subscriber } from '../../selection/Subscriber.js';
import type { Dispatch, Store } from '../../store/core/types.js';
import {
  LINK,
  ReactReduxContext,
  requireHandle,
  type ProvidedHandle,
  type StoreContext,
} from '../provider/context.js';
import { React } from '../react.js';
import { useCommitEffect } from '../useCommitEffect.js';
import { useSelection, useSubscriber } from '../useSelection.js';
import { checkContext } from './checks.js';
import type { Props } from './Mapper.js';
import type { Connection, PropsSelection } from './PropsSelection.js';

export interface Wrapping extends Connection {
  readsState: boolean;
  createSelection(dispatch: Dispatch, ownProps: Props, ref: unknown): PropsSelection;
}

/** Caches the context value for its children, which a `useMemo` would do more slowly. */
type Parent = Subscriber & { above?: ProvidedHandle | null; below?: ProvidedHandle };

/** These two count only if they are what they say, since apps use the names too. */
type OwnProps = Props & { context?: StoreContext; store?: Partial<Store> };

/** The body of a connected component. */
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

  const subscriber: Parent = useSubscriber(handle);
  const committed = subscriber.selection as PropsSelection | undefined;
  // Fast Refresh keeps the component, and gives it the wrapping of another `connect` call.
  const selection =
    committed?.connection === wrapping
      ? committed.withOwnProps(ownProps, ref)
      : wrapping.createSelection(handle.store.dispatch, ownProps, ref);
  const child = useSelection(handle, subscriber, selection);
  useCommitEffect(() => {
    if (subscriber.waiting) subscriber.catchUp();
  });

  if (subscriber.above !== provided) {
    subscriber.above = provided;
    subscriber.below = {
      ...provided!,
      [LINK]: { ...provided?.[LINK], hub: subscriber.hub, parent: subscriber },
    };
  }
  return wrapping.readsState
    ? React.createElement(
        context.Provider,
        { value: hasOwnStore ? provided : subscriber.below! },
        child,
      )
    : child;
}
