import type { Action, Dispatch, Store, UnknownAction } from '../../redux/reduxTypes.js';
import type { DevModeChecks } from './selectorChecks.js';

/** This function says whether two selections are the same, so that no render is needed. */
export type EqualityFn<Value> = (a: Value, b: Value) => boolean;

export interface UseSelectorOptions<Selected = unknown> {
  equalityFn?: EqualityFn<Selected>;
  devModeChecks?: Partial<DevModeChecks>;
}

type Comparison<Selected> = EqualityFn<Selected> | UseSelectorOptions<Selected>;

/** This is the type of `useSelector`. */
export interface UseSelector<RootState = unknown> {
  <State extends RootState = RootState, Selected = unknown>(
    selector: (state: State) => Selected,
    comparison?: Comparison<Selected>,
  ): Selected;
  /** This method returns the same hook, typed for your state. */
  withTypes: <State extends RootState>() => UseSelector<State>;
}

/** This is a `useSelector` for one state type. `useSelector.withTypes` gives the same. */
export interface TypedUseSelectorHook<State> {
  <Selected>(selector: (state: State) => Selected, comparison?: Comparison<Selected>): Selected;
}

/** This is the type of `useDispatch`. */
export interface UseDispatch<Base extends Dispatch = Dispatch> {
  <D extends Base = Base>(): D;
  /** This method returns the same hook, typed for your `dispatch`. */
  withTypes: <D extends Base>() => UseDispatch<D>;
}

/** This is the type of the `useStore` that returns the store. */
export interface UseStore<Base extends Pick<Store, 'getState'>> {
  (): Base;
  <
    State extends ReturnType<Base['getState']> = ReturnType<Base['getState']>,
    A extends Action = UnknownAction,
  >(): Store<State, A>;
  /** This method returns the same hook, typed for your store. */
  withTypes: <S extends Pick<Base, 'getState'> = Base>() => UseStore<S>;
}
