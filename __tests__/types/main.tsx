import Provider, {
  applyMiddleware,
  connect,
  createStore,
  scope,
  useStore,
  watch,
  type Action,
  type ConnectedProps,
} from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import { persist } from 'hookdux/persist';
import type { Middleware } from 'redux';
import { thunk } from 'redux-thunk';
import { exactly } from './exactly';

const count = (state = 0, action: { type: 'add'; by: number }) => state + action.by;
const name = (state = '', _action: Action<'rename'>) => state;
const logger: Middleware = () => (next) => next;

const store = createStore(
  { count, name },
  {
    preloadedState: { count: 1 },
    middlewares: [thunk, logger],
    enhancers: [persist({ key: 'a' })],
  },
);
exactly<{ count: number; name: string }>()(store.getState());
exactly<number>()(store.dispatch(() => 1 + 1));
exactly<Promise<void>>()(store.persist.ready);
exactly<boolean>()(store.transaction(() => Math.random() > 0));
exactly<number>()(scope(store, 'count').getState());
exactly<number>()(createStore(count, applyMiddleware(thunk)).dispatch(() => 1 + 1));
store.onload = ({ state }) => exactly<string>()(state.name);
watch(
  store,
  (state) => state.count,
  (next) => exactly<number>()(next),
);

store.addReducer('count', count, { replace: true });
store.replaceReducer({ count, name });

const plain = createStore(count, { middlewares: [logger] });
// @ts-expect-error There is no thunk middleware.
plain.dispatch(() => 1);
// @ts-expect-error The reducer knows no such action.
plain.dispatch({ type: 'other' });
// @ts-expect-error The option is misspelt.
createStore(count, { middleware: [] });
createStore(count, { mutationCheck: false });
// @ts-expect-error The option is on or off.
createStore(count, { mutationCheck: 'never' });
// @ts-expect-error There is no such option.
createStore(count, { shared: true });
// @ts-expect-error The state is of the wrong type.
createStore({ count }, { preloadedState: { count: 'one' } });

const useAppStore = useStore.withTypes<typeof store>();
const connector = connect(null, { actions: { load: (id: number) => async () => `${id}` } });
const Loader = connector(function Loader({ actions }: ConnectedProps<typeof connector>) {
  exactly<Promise<string>>()(actions.load(useAppStore().state.count));
  return null;
});

export const apps = [
  <Provider store={store}>
    <Loader />
  </Provider>,
  <ConcurrentProvider store={() => plain}>
    <Loader />
  </ConcurrentProvider>,
  // @ts-expect-error A reducer is no store.
  <Provider store={count} />,
];
