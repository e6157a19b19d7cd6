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

/** This equality test also sees the next and the previous own props. */
export type ExtendedEqualityFn<Value, OwnProps> = (
  next: Value,
  previous: Value,
  nextOwnProps: OwnProps,
  previousOwnProps: OwnProps,
) => boolean;

/** This is `any`, under the name that React Redux exports. */
export type FixTypeLater = any;

/** This is `any` for an object type with no keys, and otherwise the type itself. */
export type AnyIfEmpty<Shape extends object> = [keyof Shape] extends [never] ? any : Shape;

/** `connect` takes these options as its fourth argument. */
export interface ConnectOptions<State, StateProps, OwnProps, Merged = {}> {
  /** The connected component passes `ref` on to the wrapped component. */
  forwardRef?: boolean;
  context?: StoreContext;
  /** The default is `===`. Setting it turns tracking off for the component. */
  areStatesEqual?: ExtendedEqualityFn<State, OwnProps>;
  areOwnPropsEqual?: (next: OwnProps, previous: OwnProps) => boolean;
  areStatePropsEqual?: (next: StateProps, previous: StateProps) => boolean;
  areMergedPropsEqual?: (next: Merged, previous: Merged) => boolean;
}

type None = null | undefined;

// A mapper and its factory share one function type, so that an inline one gets typed parameters.
type StateMapper<Props, Own, State> =
  MapStateToProps<Props | MapStateToProps<Props, Own, State>, Own, State> | None;
type DispatchMapper<Props, Own> = MapDispatchToPropsFunction<
  Props | MapDispatchToPropsFunction<Props, Own>,
  Own
>;
type Bound<Creators, Nests> = Nests extends true
  ? ResolveNestedThunks<Creators>
  : ResolveThunks<Creators>;

/** A mapper must accept `KnownState`, whatever state it says that it takes. */
interface ConnectSignatures<DefaultState, Nests, KnownState = never> {
  (): Connector<DispatchProp, {}>;

  <StateProps = {}, _DispatchProps = {}, Own = {}, State = DefaultState>(
    mapStateToProps?: StateMapper<StateProps, Own, State | KnownState>,
    mapDispatchToProps?: None,
    mergeProps?: None,
    options?: ConnectOptions<State | KnownState, StateProps, Own>,
  ): Connector<StateProps & DispatchProp, Own>;

  <StateProps = {}, DispatchProps = {}, Own = {}, State = DefaultState>(
    mapStateToProps: StateMapper<StateProps, Own, State | KnownState>,
    mapDispatchToProps: DispatchMapper<DispatchProps, Own>,
    mergeProps?: None,
    options?: ConnectOptions<State | KnownState, StateProps, Own>,
  ): Connector<StateProps & DispatchProps, Own>;

  <StateProps = {}, DispatchProps = {}, Own = {}, State = DefaultState>(
    mapStateToProps: StateMapper<StateProps, Own, State | KnownState>,
    mapDispatchToProps: MapDispatchToProps<DispatchProps, Own>,
    mergeProps?: None,
    options?: ConnectOptions<State | KnownState, StateProps, Own>,
  ): Connector<StateProps & Bound<DispatchProps, Nests>, Own>;

  <StateProps = {}, _DispatchProps = {}, Own = {}, Merged = {}, State = DefaultState>(
    mapStateToProps: StateMapper<StateProps, Own, State | KnownState>,
    mapDispatchToProps: None,
    mergeProps: MergeProps<StateProps, DispatchProp, Own, Merged>,
    options?: ConnectOptions<State | KnownState, StateProps, Own, Merged>,
  ): Connector<Merged, Own>;

  <StateProps = {}, DispatchProps = {}, Own = {}, Merged = {}, State = DefaultState>(
    mapStateToProps: StateMapper<StateProps, Own, State | KnownState>,
    mapDispatchToProps: MapDispatchToPropsParam<DispatchProps, Own>,
    mergeProps: MergeProps<StateProps, DispatchProps, Own, Merged>,
    options?: ConnectOptions<State | KnownState, StateProps, Own, Merged>,
  ): Connector<Merged, Own>;

  // With no `mapStateToProps`, React Redux types the state props as undefined.
  <_StateProps = {}, DispatchProps = DispatchProp, Own = {}, Merged = {}, State = DefaultState>(
    mapStateToProps: None,
    mapDispatchToProps: MapDispatchToPropsParam<DispatchProps, Own> | None,
    mergeProps: MergeProps<undefined, DispatchProps, Own, Merged>,
    options?: ConnectOptions<State | KnownState, {}, Own, Merged>,
  ): Connector<Merged, Own>;
}

/** This is the type of `connect`. */
export interface Connect<DefaultState = unknown> extends ConnectSignatures<DefaultState, false> {}

/** This is the type of the `connect` whose action creators may nest. */
export interface NestingConnect<
  DefaultState = unknown,
  KnownState = never,
> extends ConnectSignatures<DefaultState, true, KnownState> {}
