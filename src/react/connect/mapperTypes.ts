/* eslint-disable @typescript-eslint/no-explicit-any -- React Redux's types accept any function. */
import type { Action, Dispatch, UnknownAction } from '../../store/core/types.js';

/** Picks props from the state. Declare `ownProps` only if you use it. */
export type MapStateToProps<StateProps, OwnProps, State> = (
  state: State,
  ownProps: OwnProps,
) => StateProps;

/** Makes a `mapStateToProps` for each mounted component, so that each can memoize alone. */
export type MapStateToPropsFactory<StateProps, OwnProps, State> = MapStateToProps<
  MapStateToProps<StateProps, OwnProps, State>,
  OwnProps,
  State
>;

/** The first argument of `connect`. */
export type MapStateToPropsParam<StateProps, OwnProps, State> =
  | MapStateToProps<StateProps, OwnProps, State>
  | MapStateToPropsFactory<StateProps, OwnProps, State>
  | null
  | undefined;

/** Makes props that dispatch. */
export type MapDispatchToPropsFunction<DispatchProps, OwnProps> = (
  dispatch: Dispatch<Action>,
  ownProps: OwnProps,
) => DispatchProps;

/** Makes a `mapDispatchToProps` for each mounted component. */
export type MapDispatchToPropsFactory<DispatchProps, OwnProps> = MapDispatchToPropsFunction<
  MapDispatchToPropsFunction<DispatchProps, OwnProps>,
  OwnProps
>;

/** A `mapDispatchToProps` function, or an object of action creators. */
export type MapDispatchToProps<DispatchProps, OwnProps> =
  DispatchProps | MapDispatchToPropsFunction<DispatchProps, OwnProps>;

/** A `mapDispatchToProps` function, or a factory of them. */
export type MapDispatchToPropsNonObject<DispatchProps, OwnProps> =
  | MapDispatchToPropsFunction<DispatchProps, OwnProps>
  | MapDispatchToPropsFactory<DispatchProps, OwnProps>;

/** The second argument of `connect`. */
export type MapDispatchToPropsParam<DispatchProps, OwnProps> =
  DispatchProps | MapDispatchToPropsNonObject<DispatchProps, OwnProps>;

/** The third argument of `connect`: builds the final props. */
export type MergeProps<StateProps, DispatchProps, OwnProps, Merged> = (
  stateProps: StateProps,
  dispatchProps: DispatchProps,
  ownProps: OwnProps,
) => Merged;

/** The prop that a component gets when `connect` has no `mapDispatchToProps`. */
export interface DispatchProp<A extends Action = UnknownAction> {
  dispatch: Dispatch<A>;
}

/** A function of the state, and of own props if there are any. */
export type Selector<State, Result, OwnProps = null> = OwnProps extends null | undefined
  ? (state: State) => Result
  : MapStateToProps<Result, OwnProps, State>;

/** Makes a {@link Selector} that may dispatch. */
export type SelectorFactory<State, Result, OwnProps, Options> = (
  dispatch: Dispatch<Action>,
  options: Options,
) => Selector<State, Result, OwnProps>;

type AnyFunction = (...args: any[]) => any;

/** Once bound, a creator of thunks returns what its thunk does. */
export type InferThunkActionCreatorType<Creator extends AnyFunction> =
  ReturnType<Creator> extends infer Made
    ? [Made] extends [(...args: any[]) => infer Result]
      ? (...args: Parameters<Creator>) => Result
      : Creator
    : never;

/** {@link InferThunkActionCreatorType} for a value that may not be a function. */
export type HandleThunkActionCreator<Value> = Value extends AnyFunction
  ? InferThunkActionCreatorType<Value>
  : Value;

/** The props that an object of action creators gives. */
export type ResolveThunks<Creators> = Creators extends object
  ? { [Name in keyof Creators]: HandleThunkActionCreator<Creators[Name]> }
  : Creators;

/** {@link ResolveThunks}, through nested objects too. */
export type ResolveNestedThunks<Creators> = Creators extends AnyFunction
  ? InferThunkActionCreatorType<Creators>
  : { [Name in keyof Creators]: ResolveNestedThunks<Creators[Name]> };
