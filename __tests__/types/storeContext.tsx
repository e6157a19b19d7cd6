import { configureStore, createAction, createAsyncThunk, isAnyOf } from '@reduxjs/toolkit';
import {
  connect,
  createStore,
  createStoreContext,
  hookduxEnhancer,
  scope,
  useActionEffect,
  type UnknownAction,
} from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import { TrackingInspector } from 'hookdux/inspect';
import { Tracking } from 'hookdux/tracking';
import { legacy_createStore } from 'redux';
import { thunk } from 'redux-thunk';
import { exactly } from './exactly';

type Answered = { type: 'answered'; text: string };
type Toggled = { type: 'opened' | 'closed' };
type Typed = { type: 'typed'; payload: string };
type ChatAction = Answered | Toggled | Typed;
type ChatState = { lines: string[] };
type HostState = { lines: string[]; user: string };

const lines = (state: string[] = [], _action: ChatAction) => state;
const makeChatStore = () => createStore({ lines });
const typed = createAction<string, 'typed'>('typed');
const other = createAction<number, 'other'>('other');
const load = createAsyncThunk('load', async (id: number) => `${id}`);
const host = configureStore({
  reducer: { user: (state: string = '') => state },
  enhancers: (defaults) => defaults().concat(hookduxEnhancer()),
});

const Chat = createStoreContext<ReturnType<typeof makeChatStore>>();

export function useChat() {
  exactly<string[]>()(Chat.useSelector((state) => state.lines));
  exactly<ChatState>()(Chat.useStore().state);
  exactly<ReturnType<typeof makeChatStore>>()(Chat.useStoreApi());
  Chat.useDispatch()({ type: 'answered', text: 'Hello' });
  // @ts-expect-error The slice is the host's.
  Chat.useSelector((state) => state.user);
  // @ts-expect-error The selector is the host's.
  Chat.useSelector((state: HostState) => state.user);
  // @ts-expect-error The reducer knows no such action.
  Chat.useDispatch()({ type: 'other' });
  // @ts-expect-error The action lacks its text.
  Chat.useStore().dispatch({ type: 'answered' });
  // @ts-expect-error There is no thunk middleware.
  Chat.useDispatch()(() => 1);
}

export function useKnownActions() {
  Chat.useActionEffect('answered', (action, state) => {
    exactly<Answered>()(action);
    exactly<ChatState>()(state);
  });
  Chat.useActionEffect('closed', (action) => exactly<Toggled>()(action));
  Chat.useActionEffect(['answered', 'typed'], (action) => exactly<Answered | Typed>()(action));
  Chat.useActionEffect(typed, (action) => exactly<string>()(action.payload));
  Chat.useActionEffect(
    (action) => action.type === 'answered',
    (action) => exactly<string>()(action.text),
  );
  Chat.useActionEffect(
    (action) => action.type.endsWith('ed'),
    (action) => exactly<ChatAction>()(action),
  );
  // @ts-expect-error The type is misspelt.
  Chat.useActionEffect('answerd', () => {});
  // @ts-expect-error One type is misspelt.
  Chat.useActionEffect(['answered', 'close'], () => {});
  // @ts-expect-error The reducer knows no such action.
  Chat.useActionEffect(other, () => {});
  // @ts-expect-error The effect is for another action.
  Chat.useActionEffect('closed', (action: Answered) => action.text);
  // @ts-expect-error The effect is for the host's state.
  Chat.useActionEffect('closed', (_action, state: HostState) => state.user);
}

const makeThunkStore = () => createStore({ lines }, { middlewares: [thunk] });
const Thunks = createStoreContext<ReturnType<typeof makeThunkStore>>();
const reduxStore = legacy_createStore(lines);
const Redux = createStoreContext<typeof reduxStore>();
const scoped = scope(makeThunkStore(), 'lines');
const Scoped = createStoreContext<typeof scoped>();
const Toolkit = createStoreContext<typeof host>();
const mixed = createStore({ lines, count: (state: number = 0) => state });
const Mixed = createStoreContext<typeof mixed>();
const Untyped = createStoreContext();

export function useOtherStores() {
  exactly<number>()(Thunks.useDispatch()(() => 1 + 1));
  Thunks.useActionEffect('answered', (action) => exactly<Answered>()(action));
  Redux.useActionEffect('answered', (action) => exactly<Answered>()(action));

  exactly<string[]>()(Scoped.useSelector((state) => state.slice(1)));
  exactly<number>()(Scoped.useDispatch()(() => 1 + 1));

  exactly<Promise<string>>()(Toolkit.useDispatch()(load(1)).unwrap());
  exactly<void>()(Toolkit.useStoreApi().reset());
  Toolkit.useActionEffect(load.fulfilled, (action, state) => {
    exactly<string>()(action.payload);
    exactly<string>()(state.user);
  });
  Toolkit.useActionEffect('any', (action) => exactly<UnknownAction>()(action));
  // @ts-expect-error The slice is the chat's.
  Toolkit.useSelector((state) => state.lines);

  // One reducer takes any action, so the store does not know them all.
  Mixed.useActionEffect('any', (action) => exactly<UnknownAction>()(action));
  Untyped.useActionEffect('any', (_action, state) => state.anything);
  Untyped.useSelector((state) => state.anything);
}

export function useUnboundActions() {
  useActionEffect(createAction<string>('typed'), (action) => exactly<string>()(action.payload));
  const closed = createAction('closed');
  useActionEffect(closed, (action) => exactly<'closed'>()(action.type));
  useActionEffect(isAnyOf(typed, other), (action) => exactly<string | number>()(action.payload));
  useActionEffect(['a', 'b'], (action) => exactly<UnknownAction>()(action));
  useActionEffect(
    (action) => action.type.endsWith('ed'),
    (action) => exactly<UnknownAction>()(action),
  );
  useActionEffect<Answered, ChatState>('answered', (action, state) => action.text + state.lines);
  const close = () => ({ type: 'closed' });
  // @ts-expect-error A plain action creator is no predicate.
  useActionEffect(close, () => {});
}

const Count = (_props: { count: number }) => null;
const Connected = Chat.connect((state) => ({ count: state.lines.length }))(Count);
Chat.connect((state: ChatState) => ({ count: state.lines.length }))(Count);
connect(() => ({ count: 1 }), null, null, { context: Chat.context })(Count);
// @ts-expect-error The slice is the host's.
Chat.connect((state) => ({ user: state.user }));
// @ts-expect-error The mapper is the host's.
Chat.connect((state: HostState) => ({ user: state.user }));

export const apps = [
  <Chat.Provider store={makeChatStore} serverState={{ lines: [] }}>
    <Connected />
  </Chat.Provider>,
  <Chat.Provider store={makeChatStore()} />,
  <Scoped.Provider store={scoped} />,
  <Toolkit.Provider store={host} />,
  <Redux.Provider store={reduxStore} />,
  <Mixed.Provider store={mixed} />,
  <Untyped.Provider store={makeChatStore} />,
  <ConcurrentProvider context={Chat.context} store={makeChatStore}>
    <Tracking context={Chat.context}>
      <TrackingInspector context={Chat.context} />
    </Tracking>
  </ConcurrentProvider>,
  <ConcurrentProvider context={Toolkit.context} store={host} />,
  <ConcurrentProvider context={Scoped.context} store={scoped} />,
  // @ts-expect-error The store is the host's.
  <Chat.Provider store={host} />,
  // @ts-expect-error The store is the host's.
  <ConcurrentProvider context={Chat.context} store={host} />,
  // @ts-expect-error The Provider has its context already.
  <Chat.Provider store={makeChatStore} context={Chat.context} />,
];
