import { copyOf, NOTHING, Selection } from '../../selection/Selection.js';
import type { Dispatch } from '../../store/core/types.js';
import { shallowEqual } from '../../store/shallowEqual.js';
import { React } from '../react.js';
import { checkProps } from './checks.js';
import type { Mapper, Props } from './Mapper.js';
import type { ConnectOptions } from './types.js';

/** What the components of one `connect` call have in common. */
export interface Connection extends ConnectOptions<unknown, Props, Props, Props> {
  /** The `mergeProps` argument. */
  merger: ((stateProps: Props, dispatchProps: Props, ownProps: Props) => Props) | undefined;
  /** Development only: a mapper that returns no object throws, where React Redux only warns. */
  isStrict: boolean;
  displayName: string;
  Component: React.ElementType;
}

/**
 * Selects the element that one connected component shows. Each user function runs only if its
 * inputs changed, and React skips an element that it has already rendered.
 */
export class PropsSelection extends Selection<React.ReactNode> {
  protected override result: Props = {};
  protected override wrapperDepth = 1;
  private dispatchProps: Props | undefined;
  private mergedProps: Props | undefined;
  private previousOwnProps: Props | undefined;
  private element: React.ReactNode;
  private needsMerge = true;

  constructor(
    readonly connection: Connection,
    private readonly mapState: Mapper | undefined,
    private readonly mapDispatch: Mapper,
    private readonly storeDispatch: Dispatch,
    private ownProps: Props,
    private forwardedRef: unknown,
  ) {
    super();
  }

  withOwnProps(ownProps: Props, ref: unknown): PropsSelection {
    if (ownProps === this.ownProps) return this;
    const next = copyOf(this);
    next.ownProps = ownProps;
    next.forwardedRef = ref;
    if (ref !== this.forwardedRef) {
      next.element = undefined;
      next.needsMerge = true;
    }
    if (!(this.connection.areOwnPropsEqual ?? shallowEqual)(ownProps, this.ownProps)) {
      next.needsMerge = true;
      if (this.mapState?.usesOwnProps) next.invalidate();
      if (this.mapDispatch.usesOwnProps) next.dispatchProps = undefined;
    }
    return next;
  }

  override valueFor(state: unknown, tracking?: boolean, stamp?: symbol): React.ReactNode {
    const { areStatesEqual } = this.connection;
    if (areStatesEqual) {
      if (this.seen !== NOTHING) {
        this.seen = areStatesEqual(state, this.seen, this.ownProps, this.previousOwnProps!)
          ? state
          : NOTHING;
      }
      this.previousOwnProps = this.ownProps;
      // It alone decides when `mapStateToProps` runs, and needs the whole previous state.
      tracking = stamp = undefined;
    }
    if (this.mapState) {
      try {
        super.valueFor(state, tracking, stamp);
      } catch (error) {
        this.mapState.failure = { error };
        throw error;
      }
      if (this.mapState.failure)
        console.error(
          `${this.connection.displayName}: mapStateToProps threw, and then recovered.`,
          this.mapState.failure.error,
        );
      this.mapState.failure = undefined;
    }
    if (this.needsMerge) this.merge();
    return this.element;
  }

  protected override select(state: unknown): Props {
    return this.mapState!.propsFor(state, this.ownProps);
  }

  protected override accept(stateProps: Props): void {
    const { areStatePropsEqual } = this.connection;
    this.needsMerge ||= !(areStatePropsEqual ?? shallowEqual)(stateProps, this.result);
    // Dropping a mere copy spares the garbage collector. A custom test must see the latest.
    if (this.needsMerge || areStatePropsEqual) this.result = stateProps;
  }

  private merge(): void {
    const { Component, merger, areMergedPropsEqual = shallowEqual } = this.connection;
    const { ownProps, result: stateProps, element, forwardedRef: ref } = this;
    const dispatchProps = (this.dispatchProps ??= this.mapDispatch.propsFor(
      this.storeDispatch,
      ownProps,
    ));
    const props = merger
      ? merger(stateProps, dispatchProps, ownProps)
      : { ...ownProps, ...stateProps, ...dispatchProps };
    if (process.env.NODE_ENV !== 'production') {
      checkProps(this.connection, !element, stateProps, dispatchProps, props);
    }
    if (!merger || !element || !areMergedPropsEqual(props, this.mergedProps!)) {
      this.element = React.createElement(
        Component,
        ref || merger ? { ...props, ...(ref ? { ref } : {}) } : props,
      );
      if (merger) this.mergedProps = props;
    }
    this.needsMerge = false;
  }
}
