// Each generic type that shares its name with one of Redux's or React Redux's is given the value
// that it describes. The ecosystem tests check that none is left out, and compile this file
// against the originals too.
import type * as R from 'hookdux/redux';
import type * as RR from 'hookdux/react-redux';
import { applyMiddleware, combineReducers, createStore } from 'hookdux/redux';
import {
  connect,
  Provider,
  ReactReduxContext,
  shallowEqual,
  useDispatch,
  useSelector,
  useStore,
} from 'hookdux/react-redux';
import { Component, useContext } from 'react';

/** Compiles only if the value is assignable to `Type`. */
declare function accepts<Type>(value: Type): void;

type State = { n: number };
type Add = { type: 'add'; by: number };
const add = (by: number): Add => ({ type: 'add', by });
const n = (state = 0, action: Add) => state + action.by;
const slices = { n };
const reducer = combineReducers(slices);
const store = createStore(reducer);
const total = (state = 0, _action: R.Action) => state;
const plainStore = createStore((state: State = { n: 0 }) => state);

accepts<R.Action<'add'>>(add(1));
accepts<R.ActionCreator<Add, [number]>>(add);
accepts<R.ActionCreatorsMapObject<Add, [number]>>({ add });
accepts<R.ActionFromReducer<typeof n>>(add(1));
accepts<R.ActionFromReducersMapObject<typeof slices>>(add(1));
accepts<R.Dispatch<Add>>(store.dispatch);
accepts<R.Middleware<object, State>>(
  (api) => (next) => (action) => api.getState().n && next(action),
);
accepts<R.MiddlewareAPI<R.Dispatch, State>>(plainStore);
accepts<R.Observable<State>>(store[Symbol.observable]());
accepts<R.Observer<State>>({ next: (state) => state.n });
accepts<R.PreloadedStateShapeFromReducersMapObject<{ n: typeof total }>>({ n: undefined });
accepts<R.Reducer<number, Add>>(n);
accepts<R.Reducer<State, R.Action, Partial<State>>>(combineReducers({ n: total }));
accepts<R.ReducerFromReducersMapObject<typeof slices>>(n);
accepts<R.ReducersMapObject<State, Add>>(slices);
accepts<R.StateFromReducersMapObject<typeof slices>>(store.getState());
accepts<R.Store<State, Add>>(store);
accepts<R.StoreCreator>(createStore);
accepts<R.StoreEnhancer<{ dispatch: unknown }>>(applyMiddleware());
accepts<R.StoreEnhancer<{ name: string }>>((create) => (root, state) => ({
  ...create(root, state),
  name: 'a',
}));
accepts<R.StoreEnhancerStoreCreator>(createStore);
accepts<R.StoreEnhancerStoreCreator<{ dispatch: unknown }>>(applyMiddleware()(createStore));

type Own = { id: number };
type Bound = { add(by: number): void };
const mapState = (state: State, { id }: Own) => ({ n: state.n + id });
const mapDispatch = (dispatch: R.Dispatch): Bound => ({ add: (by) => dispatch(add(by)) });
export const load = (id: number) => () => `${id}`;
const boundLoad = (id: number) => `${id}`;
const View = (_props: State & Own) => null;
export class Sized extends Component<{ size: number }> {
  static defaultProps = { size: 1 };
}
const connector = connect(mapState, {});

accepts<RR.AnyIfEmpty<State>>(store.getState());
accepts<RR.Connect>(connect);
accepts<RR.Connect<State>>(connect);
accepts<RR.ConnectPropsMaybeWithoutContext<Own>>({ store: plainStore, context: ReactReduxContext });
accepts<RR.ConnectedComponent<typeof View, Own>>(connector(View));
accepts<RR.ConnectedProps<typeof connector>>({ n: 1 });
accepts<RR.DispatchProp<Add>>({ dispatch: store.dispatch });
accepts<RR.DistributiveOmit<(State & Own) | (Add & Own), 'id'>>(add(1));
accepts<RR.EqualityFn<State>>(shallowEqual);
accepts<RR.ExtendedEqualityFn<State, Own>>((a, b, own, old) => a.n + own.id === b.n + old.id);
accepts<RR.GetLibraryManagedProps<typeof Sized>>({});
accepts<RR.GetProps<typeof View>>({ n: 1, id: 1 });
accepts<RR.HandleThunkActionCreator<typeof load>>(boundLoad);
accepts<RR.InferThunkActionCreatorType<typeof load>>(boundLoad);
accepts<RR.InferableComponentEnhancer<RR.DispatchProp>>(connect());
accepts<RR.InferableComponentEnhancerWithProps<RR.DispatchProp, Own>>(connect());
accepts<RR.InferableComponentEnhancerWithProps<State, Own>>(connector);
accepts<RR.MapDispatchToProps<Bound, Own>>({ add });
accepts<RR.MapDispatchToProps<Bound, Own>>(mapDispatch);
accepts<RR.MapDispatchToPropsFactory<Bound, Own>>(() => mapDispatch);
accepts<RR.MapDispatchToPropsFunction<Bound, Own>>(mapDispatch);
accepts<RR.MapDispatchToPropsNonObject<Bound, Own>[]>([mapDispatch, () => mapDispatch]);
accepts<RR.MapDispatchToPropsParam<Bound, Own>[]>([{ add }, mapDispatch, () => mapDispatch]);
accepts<RR.MapStateToProps<State, Own, State>>(mapState);
accepts<RR.MapStateToPropsFactory<State, Own, State>>(() => mapState);
accepts<RR.MapStateToPropsParam<State, Own, State>[]>([mapState, () => mapState, null, undefined]);
accepts<RR.Mapped<State & Own>>({ n: 1, id: 1 });
accepts<RR.Matching<State, State & Own>>({ n: 1, id: 1 });
accepts<RR.MergeProps<State, Bound, Own, State & Bound & Own>>((a, b, c) => ({ ...a, ...b, ...c }));
accepts<RR.ProviderProps<Add, State>>({ store, serverState: { n: 1 }, children: null });
accepts<(props: RR.ProviderProps<Add, State>) => unknown>(Provider);
accepts<RR.ResolveThunks<{ load: typeof load; add: typeof add }>>({ load: boundLoad, add });
accepts<RR.Selector<State, number>>((state) => state.n);
accepts<RR.Selector<State, State, Own>>(mapState);
accepts<RR.SelectorFactory<State, State, Own, object>>(() => mapState);
accepts<RR.Shared<State, State & Own>>({ n: 1 });
accepts<RR.TypedUseSelectorHook<State>>(useSelector);
accepts<RR.UseDispatch>(useDispatch);
accepts<RR.UseDispatch<typeof plainStore.dispatch>>(
  useDispatch.withTypes<typeof plainStore.dispatch>(),
);
accepts<RR.UseSelector>(useSelector);
accepts<RR.UseSelector<State>>(useSelector);
accepts<RR.UseSelector<State>>(useSelector.withTypes<State>());
accepts<RR.UseStore<R.Store>>(useStore);
accepts<RR.UseStore<typeof plainStore>>(useStore.withTypes<typeof plainStore>());

export function useContextValue() {
  accepts<RR.ReactReduxContextValue<State> | null>(useContext(ReactReduxContext));
}

// A typed `connect` gives its state to the mappers and the options that are written in place.
const typedConnect: RR.Connect<State> = connect;
typedConnect((state) => ({ n: state.n }));
typedConnect(null, { add }, (_none: undefined, bound) => bound, {
  areStatesEqual: (next, previous) => next.n === previous.n,
});
