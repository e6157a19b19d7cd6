'use client';
import * as React from 'react';
import type { Store } from '../../redux/reduxTypes.js';
import { notTheStore } from '../hooks/notTheStore.js';
import { createReader, finishRender, type Reader, type Snapshot } from '../hooks/useSelector.js';
import {
  LINK,
  ReactReduxContext,
  requireHandle,
  type Handle,
  type ProvidedHandle,
  type StoreContext,
} from '../provider/context.js';
import { hydrationOf, linkOf, type Link } from '../provider/link.js';
import { checkContext } from './checks.js';
import type { Props } from './mapper.js';
import {
  createNestedSubscription,
  useNestedSnapshot,
  type NestedSubscription,
} from './nestedSubscription.js';
import {
  createPropsSelection,
  withOwnProps,
  type Connection,
  type PropsSelection,
} from './propsSelection.js';

/**
 * `connect` uses the `context` and `store` props only if they really are a context and a store,
 * because apps also use those names for props of their own.
 */
type OwnProps = Props & { context?: StoreContext; store?: Partial<Store> };

/** What a connected component keeps from render to render. */
interface Instance {
  readonly reader: Reader;
  readonly nested: NestedSubscription;
  readonly linkBelow: Link;
  /** The last context value for the children, and what it was made from. */
  provided?: { above: Handle; cause: unknown; below: Handle };
}

function isStore(store: OwnProps['store']): boolean {
  if (process.env.NODE_ENV !== 'production' && store?.getState === notTheStore) return false;
  return !!store?.getState && !!store.dispatch;
}

function useInstance(handle: Handle, connection: Connection): Instance {
  const link = linkOf(handle);
  const ref = React.useRef<Instance>(undefined);
  if (ref.current?.reader.link !== link) {
    const reader = createReader(handle, link);
    const nested = createNestedSubscription(reader);
    const levelsLeft = link.levelsLeft - 1;
    const linkBelow = { ...link, hydration: hydrationOf(handle), parent: nested, levelsLeft };
    ref.current = { reader, nested, linkBelow };
  }
  // Fast Refresh keeps a component mounted while it swaps in the result of a new `connect` call.
  ref.current.reader.connection = connection;
  return ref.current;
}

/** The context value for the children, which names this component as their parent. */
function handleBelow(instance: Instance, above: Handle, child: unknown): Handle {
  const { linkBelow, provided } = instance;
  // Where no more levels can wait, a new child element changes the context instead. That renders all
  // descendants in one pass, so each selects with its new props.
  const cause = linkBelow.levelsLeft < 0 && child;
  if (provided?.above === above && provided.cause === cause) return provided.below;
  return (instance.provided = { above, cause, below: { ...above, [LINK]: linkBelow } }).below;
}

/** This hook does all the work of rendering a connected component. */
export function useConnected(
  connection: Connection,
  ownProps: OwnProps,
  ref?: unknown,
): React.ReactNode {
  if (ownProps.context?.Consumer) checkContext(connection.displayName, ownProps.context);
  const context = ownProps.context?.Consumer
    ? ownProps.context
    : (connection.context ?? ReactReduxContext);
  const provided = React.useContext(context) as ProvidedHandle | null;
  const hasOwnStore = isStore(ownProps.store);
  const handle = requireHandle(
    connection.displayName,
    hasOwnStore ? { store: ownProps.store as Store } : provided,
  );

  const instance = useInstance(handle, connection);
  const { reader, nested } = instance;
  const { reading } = reader.link;
  const committed = (reading ? reading.committedSelection(reader) : nested.source?.selection) as
    PropsSelection | undefined;
  reader.selection =
    committed?.connection === connection
      ? withOwnProps(committed, ownProps, ref)
      : createPropsSelection(reader, ownProps, ref);
  const useReading: (reader: Reader, nested: NestedSubscription) => Snapshot =
    reading?.useConnectSnapshot ?? useNestedSnapshot;
  const child = finishRender(reader, useReading(reader, nested)) as React.ReactNode;

  if (!connection.mapState) return child;
  const value = hasOwnStore ? provided : (handleBelow(instance, handle, child) as ProvidedHandle);
  return React.createElement(context.Provider, { value }, child);
}
