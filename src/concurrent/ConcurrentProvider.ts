'use client';
import * as React from 'react';
import { LINK, ReactReduxContext, type ProvidedHandle } from '../react/provider/context.js';
import { useProvidedHandle } from '../react/provider/useProvidedHandle.js';
import { useOwnStore, useProviding, type ProviderProps } from '../subapps/Provider.js';
import { useCommitEffect } from '../react/useCommitEffect.js';
import { useIsHydrating } from '../react/useIsHydrating.js';
import type { Action, UnknownAction, Unsubscribe } from '../redux/reduxTypes.js';
import { ConcurrentStore, type ProviderRender } from './ConcurrentStore.js';
import type { ProviderState, Updater } from './providerState.js';
import { createReading } from './concurrentReading.js';

type SetState = (updater: Updater) => void;

/** Unlike `useState`, a reducer is never run ahead of time on the state of a discarded render. */
const applyUpdater = (state: ProviderState, updater: Updater): ProviderState => updater(state);

const replaceWith = (state: ProviderState) => (): ProviderState => state;

interface EffectsProps {
  store: ConcurrentStore;
  render: ProviderRender;
  setState: SetState;
  /** Set only while the Provider hydrates. */
  getServerState: (() => unknown) | undefined;
}

/** The Provider's effects. They are in its first child, so that they run before any reader's. */
function Effects({ store, render, setState, getServerState }: EffectsProps): undefined {
  React.useInsertionEffect(() => {
    // What the children dispatched as they hydrated is on screen already.
    if (getServerState) store.startFrom(getServerState());
    store.commit(render);
  }, [store, render, getServerState]);
  useCommitEffect(() => store.retryReaders(), [store, render]);
  useSubscription(store, setState, !!getServerState);
}

function useSubscription(store: ConcurrentStore, setState: SetState, isHydrating: boolean): void {
  const unsubscribe = React.useRef<Unsubscribe>(undefined);
  useCommitEffect(() => {
    unsubscribe.current?.();
    unsubscribe.current = store.subscribe(setState);
    // An urgent change would make React discard the HTML of boundaries that have yet to hydrate.
    if (isHydrating) React.startTransition(() => store.sendChanges());
    else store.sendChanges();
  }, [store]);
  // The clean-up is passive, so that the subscription lasts while Suspense hides the tree.
  React.useEffect(() => () => unsubscribe.current?.(), []);
}

/** Sits just inside a Provider, and follows its store in React state. */
function StateProvider(props: ProviderProps): React.JSX.Element {
  const { context, children } = props;
  const Context = context ?? ReactReduxContext;
  const handle = React.useContext(Context) as ProvidedHandle;
  const getServerState = useIsHydrating() ? handle.getServerState : undefined;
  // The first context says which state a render has. The second renders every connected wrapper.
  const [[StampContext, ConnectsContext]] = React.useState(
    () => [React.createContext<unknown>(undefined), React.createContext(0)] as const,
  );
  const { store, link } = React.useMemo(() => {
    const firstState = getServerState ? getServerState() : handle.store.getState();
    const { hydration } = handle[LINK];
    const store = new ConcurrentStore(handle.store, hydration, firstState);
    const reading = createReading(store, handle, StampContext, ConnectsContext);
    // Parents and children render together here, so no chain of commits can grow too long.
    return { store, link: { ...handle[LINK], hub: store.hub, reading, levelsLeft: Infinity } };
    // eslint-disable-next-line react-hooks/exhaustive-deps -- The rest is read once per store.
  }, [handle]);

  const [stored, setState] = React.useReducer(applyUpdater, store.committed.stamped);
  const stamped = stored.owner === store ? stored : store.committed.stamped;
  if (stamped !== stored) setState(replaceWith(stamped));
  const render = store.startRender(stamped);

  const value = React.useMemo(
    () => ({ ...handle, [LINK]: link }),
    // eslint-disable-next-line react-hooks/exhaustive-deps -- A new value renders every hook.
    [store, render.forcedRenders.hooks],
  );
  return React.createElement(
    Context.Provider,
    { value },
    React.createElement(Effects, { store, render, setState, getServerState }),
    React.createElement(
      StampContext.Provider,
      { value: stamped.stamp },
      React.createElement(
        ConnectsContext.Provider,
        { value: render.forcedRenders.connects },
        children,
      ),
    ),
  );
}

/**
 * Takes the place of `Provider`, and lets a dispatch inside `startTransition` be a transition:
 * interruptible, and showing no Suspense fallback.
 */
export function ConcurrentProvider<A extends Action = UnknownAction, State = unknown>(
  props: ProviderProps<A, State>,
): React.JSX.Element;
export function ConcurrentProvider(props: ProviderProps): React.JSX.Element {
  const handle = useProvidedHandle(useOwnStore(props.store), props);
  return useProviding(handle, { ...props, children: React.createElement(StateProvider, props) });
}
