// An app on hookdux's own API, with no cast and no `any`.
import Provider, {
  connect,
  createStore,
  useDispatch,
  useSelector,
  useStore,
  useStoreApi,
  type Action,
  type ConnectedProps,
  type Middleware,
} from 'hookdux';
import { persist } from 'hookdux/persist';
import * as dropIn from 'hookdux/react-redux';
import { legacy_createStore } from 'redux';
import createSagaMiddleware from 'redux-saga';
import { thunk, withExtraArgument, type ThunkAction } from 'redux-thunk';
import { exactly } from './exactly';

type AppAction = { type: 'added'; by: number } | { type: 'named'; name: string };
const count = (state = 0, action: AppAction) =>
  action.type === 'added' ? state + action.by : state;
const name = (state = '', action: AppAction) => (action.type === 'named' ? action.name : state);
const notes = (state: string[] = [], _action: Action) => state;

type State = { count: number; name: string; notes?: string[] };
const api = { fetchName: async () => 'Ann' };
type Thunk<Result> = ThunkAction<Result, State, typeof api, AppAction>;
const load =
  (): Thunk<Promise<number>> =>
  async (dispatch, getState, { fetchName }) => {
    dispatch({ type: 'named', name: await fetchName() });
    return getState().count;
  };
const logger: Middleware<object, State> = (store) => (next) => (action) => {
  exactly<number>()(store.getState().count);
  return next(action);
};

// Middleware may be made in the list itself.
exactly<number>()(
  createStore({ count }, { middlewares: [thunk, createSagaMiddleware()] }).dispatch(() => 1 + 1),
);
exactly<number>()(
  createStore(count, { middlewares: [createSagaMiddleware(), thunk] }).dispatch(() => 1 + 1),
);
const saga = createSagaMiddleware();
exactly<Promise<number>>()(
  createStore({ count, name }, { middlewares: [withExtraArgument(api), saga] }).dispatch(load()),
);
exactly<Promise<number>>()(
  createStore(count, { middlewares: [withExtraArgument(api)] }).dispatch(load()),
);
// @ts-expect-error A saga adds nothing to `dispatch`.
createStore({ count }, { middlewares: [createSagaMiddleware()] }).dispatch(() => 1);
// @ts-expect-error A number is no middleware.
createStore({ count }, { middlewares: [thunk, 1] });
// @ts-expect-error An action creator is no middleware.
createStore({ count }, { middlewares: [() => ({ type: 'added' })] });

const store = createStore(
  { count, name },
  {
    middlewares: [
      withExtraArgument<State, AppAction, typeof api>(api),
      createSagaMiddleware(),
      logger,
      ({ getState }) =>
        (next) =>
        (action) => (getState(), next(action)),
    ],
    enhancers: [persist<State>({ key: 'app', pick: ['name', 'notes'] })],
  },
);
exactly<Promise<number>>()(store.dispatch(load()));
exactly<string>()(store.dispatch((_, getState) => getState().name));
exactly<boolean>()(store.persist.isReady);
exactly<void>()(store.addReducer('notes', notes));
exactly<void>()(store.removeReducer('notes'));
// @ts-expect-error The reducers know no such action.
store.dispatch({ type: 'other' });

const useAppStore = useStore.withTypes<typeof store>();
const useWholeStore = dropIn.useStore.withTypes<typeof store>();
const useAppStoreApi = useStoreApi.withTypes<typeof store>();
const plain = createStore({ count });
const usePlainStore = dropIn.useStore.withTypes<typeof plain>();
export const reduxStore = legacy_createStore(count);
export const useReduxStore = dropIn.useStore.withTypes<typeof reduxStore>();
const dispatchHooks = [
  useDispatch.withTypes<typeof store.dispatch>(),
  dropIn.useDispatch.withTypes<typeof store.dispatch>(),
  useDispatch.withTypes<typeof plain.dispatch>(),
] as const;
const selectorHooks = [
  useSelector.withTypes<State>(),
  dropIn.useSelector.withTypes<State>(),
] as const;

const connector = connect((state: State) => ({ name: state.name }), { onLoad: load });
const Name = connector(function Name({ name, onLoad }: ConnectedProps<typeof connector>) {
  exactly<Promise<number>>()(onLoad());
  exactly<number>()(useAppStore().state.count);
  exactly<Promise<number>>()(useWholeStore().dispatch(load()));
  exactly<typeof store>()(useAppStoreApi());
  exactly<unknown>()(dropIn.useStore.withTypes()().getState());
  dropIn.useStore.withTypes()().dispatch({ type: 'any' });
  exactly<void>()(usePlainStore().reset());
  exactly<Promise<number>>()(dispatchHooks[0]()(load()));
  exactly<Promise<number>>()(dispatchHooks[1]()(load()));
  exactly<string[] | undefined>()(selectorHooks[0]((state) => state.notes));
  exactly<number>()(selectorHooks[1]((state) => state.count));
  return name;
});

export const app = (
  <Provider store={store}>
    <dropIn.Provider store={plain}>
      <Name />
    </dropIn.Provider>
  </Provider>
);
