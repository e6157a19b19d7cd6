/* eslint-disable @typescript-eslint/no-explicit-any, @typescript-eslint/no-empty-object-type --
   Code written for React Redux relies on these defaults and on their looseness. */
import type { StoreContext } from '../provider/context.js';
import type { InferableComponentEnhancerWithProps as Connector } from './componentTypes.js';
import type {
  DispatchProp,
  MapDispatchToProps,
  MapDispatchToPropsFunction,
  MapDispatchToPropsParam,
  MapStateToProps,
  MergeProps,
  ResolveNestedThunks,
  ResolveThunks,
} from './mapperTypes.js';

/** An equality test that also sees the next and the previous own props. */
export type ExtendedEqualityFn<Value, OwnProps> = (
  next: Value,
  previous: Value,
  nextOwnProps: OwnProps,
  previousOwnProps: OwnProps,
) => boolean;

/** `any`, under the name that React Redux exports. */
export type FixTypeLater = any;

/** `any` in place of an object type with no keys. */
export type AnyIfEmpty<Shape extends object> = [keyof Shape] extends [never] ? any : Shape;

/** The fourth argument of `connect`. */
export interface ConnectOptions<State, StateProps, OwnProps, Merged = {}> {
  /** Passes `ref` on to the wrapped component. */
  forwardRef?: boolean;
  context?: StoreContext;
  /** Default: `===`. Setting it turns tracking off for the component. */
  areStatesEqual?: ExtendedEqualityFn<State, OwnProps>;
  areOwnPropsEqual?: (next: OwnProps, previous: OwnProps) => boolean;
  areStatePropsEqual?: (next: StateProps, previous: StateProps) => boolean;
  areMergedPropsEqual?: (next: Merged, previous: Merged) => boolean;
}

type None = null | undefined;

// One function type for a mapper and its factory, so that an inline one gets typed parameters.
type StateMapper<Props, Own, State> =
  MapStateToProps<Props | MapStateToProps<Props, Own, State>, Own, State> | None;
type DispatchMapper<Props, Own> = MapDispatchToPropsFunction<
  Props | MapDispatchToPropsFunction<Props, Own>,
  Own
>;
type Bound<Creators, Nests> = Nests extends true
  ? ResolveNestedThunks<Creators>
  : ResolveThunks<Creators>;

interface ConnectSignatures<DefaultState, Nests> {
  <StateProps = {}, _DispatchProps = {}, Own = {}, State = DefaultState>(
    mapStateToProps?: StateMapper<StateProps, Own, State>,
    mapDispatchToProps?: None,
    mergeProps?: None,
    options?: ConnectOptions<State, StateProps, Own>,
  ): Connector<StateProps & DispatchProp, Own>;

  <StateProps = {}, DispatchProps = {}, Own = {}, State = DefaultState>(
    mapStateToProps: StateMapper<StateProps, Own, State>,
    mapDispatchToProps: DispatchMapper<DispatchProps, Own>,
    mergeProps?: None,
    options?: ConnectOptions<State, StateProps, Own>,
  ): Connector<StateProps & DispatchProps, Own>;

  <StateProps = {}, DispatchProps = {}, Own = {}, State = DefaultState>(
    mapStateToProps: StateMapper<StateProps, Own, State>,
    mapDispatchToProps: MapDispatchToProps<DispatchProps, Own>,
    mergeProps?: None,
    options?: ConnectOptions<State, StateProps, Own>,
  ): Connector<StateProps & Bound<DispatchProps, Nests>, Own>;

  <StateProps = {}, _DispatchProps = {}, Own = {}, Merged = {}, State = DefaultState>(
    mapStateToProps: StateMapper<StateProps, Own, State>,
    mapDispatchToProps: None,
    mergeProps: MergeProps<StateProps, DispatchProp, Own, Merged>,
    options?: ConnectOptions<State, StateProps, Own, Merged>,
  ): Connector<Merged, Own>;

  <StateProps = {}, DispatchProps = {}, Own = {}, Merged = {}, State = DefaultState>(
    mapStateToProps: StateMapper<StateProps, Own, State>,
    mapDispatchToProps: MapDispatchToPropsParam<DispatchProps, Own>,
    mergeProps: MergeProps<StateProps, DispatchProps, Own, Merged>,
    options?: ConnectOptions<State, StateProps, Own, Merged>,
  ): Connector<Merged, Own>;

  // With no `mapStateToProps`, React Redux types the state props as undefined.
  <_StateProps = {}, DispatchProps = DispatchProp, Own = {}, Merged = {}>(
    mapStateToProps: None,
    mapDispatchToProps: MapDispatchToPropsParam<DispatchProps, Own> | None,
    mergeProps: MergeProps<undefined, DispatchProps, Own, Merged>,
    options?: ConnectOptions<DefaultState, {}, Own, Merged>,
  ): Connector<Merged, Own>;
}

/** The type of `connect`. */
export interface Connect<DefaultState = unknown> extends ConnectSignatures<DefaultState, false> {}

/** The type of the `connect` whose action creators may nest. */
export interface NestingConnect<DefaultState = unknown> extends ConnectSignatures<
  DefaultState,
  true
> {}
