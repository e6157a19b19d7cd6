/* eslint-disable @typescript-eslint/no-explicit-any -- React Redux's types accept any function. */
import type { Action, Dispatch, UnknownAction } from '../../redux/reduxTypes.js';

/** This function picks props from the state. Declare `ownProps` only if you use it. */
export type MapStateToProps<StateProps, OwnProps, State> = (
  state: State,
  ownProps: OwnProps,
) => StateProps;

/** This factory makes a `mapStateToProps` for each mounted component, so each memoizes alone. */
export type MapStateToPropsFactory<StateProps, OwnProps, State> = MapStateToProps<
  MapStateToProps<StateProps, OwnProps, State>,
  OwnProps,
  State
>;

/** `connect` takes this as its first argument. */
export type MapStateToPropsParam<StateProps, OwnProps, State> =
  | MapStateToProps<StateProps, OwnProps, State>
  | MapStateToPropsFactory<StateProps, OwnProps, State>
  | null
  | undefined;

/** This function makes props that dispatch. */
export type MapDispatchToPropsFunction<DispatchProps, OwnProps> = (
  dispatch: Dispatch<Action>,
  ownProps: OwnProps,
) => DispatchProps;

/** This factory makes a `mapDispatchToProps` for each mounted component. */
export type MapDispatchToPropsFactory<DispatchProps, OwnProps> = MapDispatchToPropsFunction<
  MapDispatchToPropsFunction<DispatchProps, OwnProps>,
  OwnProps
>;

/** This is a `mapDispatchToProps` function, or an object of action creators. */
export type MapDispatchToProps<DispatchProps, OwnProps> =
  DispatchProps | MapDispatchToPropsFunction<DispatchProps, OwnProps>;

/** This is a `mapDispatchToProps` function, or a factory of them. */
export type MapDispatchToPropsNonObject<DispatchProps, OwnProps> =
  | MapDispatchToPropsFunction<DispatchProps, OwnProps>
  | MapDispatchToPropsFactory<DispatchProps, OwnProps>;

/** `connect` takes this as its second argument. */
export type MapDispatchToPropsParam<DispatchProps, OwnProps> =
  DispatchProps | MapDispatchToPropsNonObject<DispatchProps, OwnProps>;

/** The third argument of `connect` builds the final props. */
export type MergeProps<StateProps, DispatchProps, OwnProps, Merged> = (
  stateProps: StateProps,
  dispatchProps: DispatchProps,
  ownProps: OwnProps,
) => Merged;

/** A component gets this prop when `connect` has no `mapDispatchToProps`. */
export interface DispatchProp<A extends Action = UnknownAction> {
  dispatch: Dispatch<A>;
}

/** A selector is a function of the state, and of own props if there are any. */
export type Selector<State, Result, OwnProps = null> = OwnProps extends null | undefined
  ? (state: State) => Result
  : MapStateToProps<Result, OwnProps, State>;

/** This factory makes a {@link Selector} that may dispatch. */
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

/** This is {@link InferThunkActionCreatorType} for a value that may not be a function. */
export type HandleThunkActionCreator<Value> = Value extends AnyFunction
  ? InferThunkActionCreatorType<Value>
  : Value;

/** An object of action creators gives these props. */
export type ResolveThunks<Creators> = Creators extends object
  ? { [Name in keyof Creators]: HandleThunkActionCreator<Creators[Name]> }
  : Creators;

/** This type applies {@link ResolveThunks} through nested objects too. */
export type ResolveNestedThunks<Creators> = Creators extends AnyFunction
  ? InferThunkActionCreatorType<Creators>
  : { [Name in keyof Creators]: ResolveNestedThunks<Creators[Name]> };
