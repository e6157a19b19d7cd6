'use client';
import type { Subscriber } from '../../selection/Subscriber.js';
import type { Dispatch, Store } from '../../store/core/types.js';
import {
  ReactReduxContext,
  requireHandle,
  type ProvidedHandle,
  type StoreContext,
  type UseRead,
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

/** Without a `mapStateToProps` there is nothing to subscribe to. */
const useUnsubscribed: UseRead = (_handle, subscriber, selection) => {
  const value = selection.valueFor(undefined);
  React.useInsertionEffect(() => subscriber.commit(selection, value));
  return value;
};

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
  if (process.env.NODE_ENV !== 'production' && ownProps.context?.Consumer) {
    checkContext(wrapping.displayName, ownProps.context);
  }
  const context = ownProps.context?.Consumer
    ? ownProps.context
    : (wrapping.context ?? ReactReduxContext);
  const provided = React.useContext(context);
  const hasOwnStore = ownProps.store?.getState && ownProps.store.dispatch;
  const handle = requireHandle(
    wrapping.displayName,
    hasOwnStore ? { store: ownProps.store as Store } : provided,
  );

  const subscriber: Parent = useSubscriber(handle);
  const selection =
    (subscriber.selection as PropsSelection | undefined)?.withOwnProps(ownProps, ref) ??
    wrapping.createSelection(handle.store.dispatch, ownProps, ref);
  const useElement = wrapping.readsState ? useSelection : useUnsubscribed;
  const child = useElement(handle, subscriber, selection);
  useCommitEffect(() => {
    if (subscriber.waiting) subscriber.catchUp();
  });

  if (subscriber.above !== provided) {
    subscriber.above = provided;
    subscriber.below = { ...provided!, hub: subscriber.hub, parent: subscriber };
  }
  return wrapping.readsState
    ? React.createElement(
        context.Provider,
        { value: hasOwnStore ? provided : subscriber.below! },
        child,
      )
    : child;
}
