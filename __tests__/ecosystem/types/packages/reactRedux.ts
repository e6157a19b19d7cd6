// A package that imports only React Redux's API, and annotates none of its exports.
import {
  connect,
  createDispatchHook,
  createSelectorHook,
  createStoreHook,
  useDispatch,
  useSelector,
  useStore,
} from 'hookdux/react-redux';
import { Component, memo } from 'react';

type State = { lines: string[] };

export const useAppSelector = useSelector.withTypes<State>();
export const useAppDispatch = useDispatch.withTypes();
export const useAppStore = useStore.withTypes();
export const hooks = [createDispatchHook(), createSelectorHook(), createStoreHook()] as const;
export const again = { connect, useDispatch, useSelector, useStore };

const Lines = (_props: { lines: string[]; title: string }) => null;
class Panel extends Component<{ lines: string[] }> {
  static title = 'Chat';
}
export const connector = connect((state: State) => state, { close: () => ({ type: 'closed' }) });
export const bareConnector = connect();
export const connected = [connector(Lines), connector(Panel), connector(memo(Lines))] as const;
