// A package that imports only the main entry, and annotates none of its exports.
import {
  connect,
  createStore,
  createStoreContext,
  scope,
  useActionEffect,
  useDispatch,
  useSelector,
  useStore,
  useStoreApi,
} from 'hookdux';
import { Component, memo } from 'react';

type ChatAction = { type: 'said'; text: string } | { type: 'closed' };
const lines = (state: string[] = [], _action: ChatAction) => state;
export const makeStore = () => createStore({ lines });
type AppStore = ReturnType<typeof makeStore>;
type State = ReturnType<AppStore['getState']>;

export const useAppSelector = useSelector.withTypes<State>();
export const useAppDispatch = useDispatch.withTypes<AppStore['dispatch']>();
export const useAppStore = useStore.withTypes<AppStore>();
export const useAppStoreApi = useStoreApi.withTypes<AppStore>();
export const again = { connect, useActionEffect, useDispatch, useSelector, useStore, useStoreApi };

const Lines = (_props: { lines: string[]; title: string }) => null;
class Panel extends Component<{ lines: string[] }> {
  static title = 'Chat';
}
const close = () => ({ type: 'closed' });
export const connector = connect((state: State) => state, { close, nested: { close } });
export const bareConnector = connect();
export const connected = [connector(Lines), connector(Panel), connector(memo(Lines))] as const;

export const Chat = createStoreContext<AppStore>();
export const members = { ...Chat };
export const chatConnector = Chat.connect((state) => state);
export const ChatLines = chatConnector(Lines);
export const useChat = () => [Chat.useStore(), Chat.useStoreApi(), Chat.useDispatch()] as const;

export const scoped = scope(makeStore(), 'lines');
export const scopedMembers = { ...createStoreContext<typeof scoped>() };
export const untypedMembers = { ...createStoreContext() };
