'use client';
import {
  LINK,
  ReactReduxContext,
  type ProvidedHandle,
  type UseRead,
} from '../react/provider/context.js';
import { Provider, type ProviderProps } from '../react/provider/Provider.js';
import { subscribeToNothing } from '../react/useIsHydrating.js';
import { readServerState } from '../react/useSelection.js';
import { React } from '../react/react.js';
import { copyOf } from '../selection/Selection.js';
import type { Action, UnknownAction } from '../store/core/types.js';
import { useVisibleState } from './useVisibleState.js';

/** Only a context can tell a component which state belongs to the render that it is part of. */
function createStateChannel(): { StateContext: React.Context<() => unknown>; useRead: UseRead } {
  const StateContext = React.createContext<() => unknown>(() => undefined);
  const useRead: UseRead = (handle, subscriber, committed) => {
    const { hub } = subscriber;
    const visible = React.useContext(StateContext);
    // A boundary that hydrates late starts from the server's state, like its HTML.
    const state = React.useSyncExternalStore(subscribeToNothing, visible, () =>
      readServerState(handle),
    );
    const selection = committed.isFresh(state) ? committed : copyOf(committed);
    const value = selection.valueFor(state, hub.isTracking);
    React.useInsertionEffect(() => {
      handle[LINK]?.hydration?.endRender();
      return subscriber.commit(selection, value);
    });
    return value;
  };
  return { StateContext, useRead };
}

/** Sits just inside a Provider, and makes its readers take their state from React. */
function StateProvider({ context, children }: ProviderProps): React.JSX.Element {
  const Context = context ?? ReactReduxContext;
  const handle = React.useContext(Context) as ProvidedHandle;
  const [{ StateContext, useRead }] = React.useState(createStateChannel);
  const value = React.useMemo(
    () => ({ ...handle, [LINK]: { ...handle[LINK], useRead } }),
    [handle, useRead],
  );
  const state = useVisibleState(handle);

  return React.createElement(
    Context.Provider,
    { value },
    React.createElement(StateContext.Provider, { value: state }, children),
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
  return React.createElement(Provider, props, React.createElement(StateProvider, props));
}
