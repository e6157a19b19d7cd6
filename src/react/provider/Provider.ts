'use client';
import { assertStore } from '../../store/assertStore.js';
import type { Action, Store, UnknownAction } from '../../store/core/types.js';
import { createLease, type Lease } from './lease.js';
import { ReactReduxContext } from './context.js';
import { createHandle } from './useProvidedHandle.js';
import { React } from '../react.js';
import type { SharingProviderProps } from './SharingProvider.js';
import { useCommitEffect } from '../useCommitEffect.js';

/** The props of `Provider` and `ConcurrentProvider`. */
export interface ProviderProps<A extends Action = UnknownAction, State = unknown> extends Omit<
  SharingProviderProps<A, State>,
  'store' | 'children'
> {
  /** A store, or a function that makes one for this Provider alone. */
  store: Store<State, A> | (() => Store<State, A>);
  children?: React.ReactNode;
}

/** What a Provider keeps for as long as it is mounted. */
interface ProviderLife {
  store?: Store;
  hasMounted?: boolean;
}

interface ClaimProps {
  lease: Lease;
  beforeClaim(): void;
}

export const subscribeToNothing = () => (): void => {};

/** The Provider's first child, so that its effects run before those of any other. */
function Claim({ lease, beforeClaim }: ClaimProps): undefined {
  // Unlike the others, this clean-up is skipped by StrictMode and by hiding.
  React.useInsertionEffect(() => lease.release, [lease]);
  useCommitEffect(() => {
    beforeClaim();
    lease.claim();
  }, [lease]);
  React.useEffect(
    () => () => {
      lease.unload();
      // A React without Activity skips the insertion clean-up when a suspended tree unmounts.
      if (!('Activity' in React)) lease.release();
    },
    [lease],
  );
}

/**
 * Runs a store for the components below. If another Provider already holds that store, this one
 * runs an independent copy, unless the store is `shared`.
 */
export function Provider<A extends Action = UnknownAction, State = unknown>(
  props: ProviderProps<A, State>,
): React.JSX.Element;
export function Provider(props: ProviderProps): React.JSX.Element {
  const { store, tracking = true, context, children } = props;
  const [life, setLife] = React.useState<ProviderLife>({});
  const isOwn = typeof store === 'function';
  const source = isOwn ? (life.store ??= store()) : store;
  if (process.env.NODE_ENV !== 'production') assertStore('Provider', source);
  const lease = React.useMemo(() => createLease(source, isOwn), [source, isOwn]);
  const value = React.useMemo(
    () => createHandle(lease.store, tracking, props, () => lease.firstState),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- The rest is read once per store.
    [lease, tracking],
  );

  // The holder may be leaving in this commit or staying, and render cannot tell which. So new
  // children wait for the claim rather than start from the wrong state. Server HTML cannot wait.
  const isWaiting =
    React.useSyncExternalStore(subscribeToNothing, lease.isContested, () => false) &&
    !life.hasMounted;
  function beforeClaim(): void {
    life.hasMounted = true;
    // Renders before the browser paints, so a state that is not this Provider's is never seen.
    if (isWaiting || lease.isContested()) setLife({ ...life });
  }

  return React.createElement(
    (context ?? ReactReduxContext).Provider,
    { value },
    React.createElement(Claim, { lease, beforeClaim }),
    !isWaiting && children,
  );
}
