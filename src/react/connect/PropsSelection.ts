'use client';
import * as React from 'react';
import { cloneSelection, NOTHING, Selection, type StampedState } from '../readers/Selection.js';
import { isObject } from '../../redux/objects.js';
import type { Dispatch } from '../../redux/reduxTypes.js';
import { shallowEqual } from '../../shared/shallowEqual.js';
import { checkProps } from './checks.js';
import type { Mapper, MapToProps, Props } from './Mapper.js';
import type { ConnectOptions } from './connectTypes.js';

/** A connection holds what all instances of one connected component have in common. */
export interface Connection extends ConnectOptions<unknown, Props, Props, Props> {
  /** This is the `mergeProps` argument of `connect`. */
  merger: ((stateProps: Props, dispatchProps: Props, ownProps: Props) => Props) | undefined;
  /**
   * If this is true, development throws when a mapper returns no object. Otherwise it only warns,
   * as React Redux does.
   */
  isStrict: boolean;
  displayName: string;
  /** The inspector shows this for a component that has no name. */
  mapState: MapToProps | undefined;
  Component: React.ElementType;
}

/**
 * Selects the element that one connected component shows. Each of the app's mappers runs only if
 * its inputs changed. If the props are unchanged the element is reused, so React skips it.
 */
export class PropsSelection extends Selection<React.ReactNode> {
  override result: Props = {};
  private dispatchProps: Props | undefined;
  private mergedProps: Props | undefined;
  /** These are the state and the props that `areStatesEqual` last saw. Nothing else uses them. */
  private previous: { state: unknown; ownProps: Props } | undefined;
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
    const next = cloneSelection(this);
    next.ownProps = ownProps;
    next.forwardedRef = ref;
    if (ref !== this.forwardedRef) {
      next.element = undefined;
      next.needsMerge = true;
    }
    if (!(this.connection.areOwnPropsEqual ?? shallowEqual)(ownProps, this.ownProps)) {
      next.needsMerge = true;
      if (this.mapState?.usesOwnProps) next.seen = NOTHING;
      if (this.mapDispatch.usesOwnProps) next.dispatchProps = undefined;
    }
    return next;
  }

  override get readsState(): boolean {
    return !!this.mapState;
  }

  /**
   * If the app gave `areStatesEqual`, only that decides when `mapStateToProps` runs, so tracking
   * must not skip it.
   */
  override get isTrackable(): boolean {
    return !!this.mapState && !this.connection.areStatesEqual;
  }

  override get isHook(): boolean {
    return false;
  }

  override describe(): string {
    return `${this.connection.displayName}: mapStateToProps`;
  }

  override valueAt(stamped: StampedState): React.ReactNode {
    const { areStatesEqual } = this.connection;
    if (areStatesEqual) {
      const { previous, ownProps } = this;
      if (previous && this.seen !== NOTHING) {
        const areEqual = areStatesEqual(stamped.state, previous.state, ownProps, previous.ownProps);
        this.seen = areEqual ? stamped.stamp : NOTHING;
      }
      this.previous = { state: stamped.state, ownProps };
    }
    return this.mapState ? super.valueAt(stamped) : this.value();
  }

  override value(): React.ReactNode {
    if (this.needsMerge) this.merge();
    return this.element;
  }

  override select(state: unknown): Props {
    return this.mapState!.propsFor(state, this.ownProps);
  }

  /**
   * Runs `mapStateToProps`. If it throws and later succeeds, its error may have reached no error
   * boundary, so development logs the error. Nothing is logged if the component unmounts first.
   */
  override run(state: unknown): Props {
    if (process.env.NODE_ENV === 'production') return this.select(state);
    const mapState = this.mapState!;
    let props: Props;
    try {
      props = this.select(state);
    } catch (error) {
      mapState.failure = { error };
      throw error;
    }
    if (mapState.failure) {
      console.error(`${this.describe()} threw, and then recovered.`, mapState.failure.error);
      mapState.failure = undefined;
    }
    return props;
  }

  override areEqual(previous: Props, next: Props): boolean {
    return (this.connection.areStatePropsEqual ?? shallowEqual)(next, previous);
  }

  override matches(next: Props): boolean {
    return !this.needsMerge && this.areEqual(this.result, next);
  }

  override mayBeRebuilt(next: Props): boolean {
    for (const name in next) {
      if (!isObject(next[name]) && !Object.is(next[name], this.result?.[name])) return false;
    }
    return true;
  }

  override accept(next: Props, isUnchanged: boolean, stamp: unknown): void {
    this.needsMerge ||= !isUnchanged;
    // A custom `areStatePropsEqual` must compare with the latest props, so they are kept even when
    // it found them equal.
    super.accept(next, isUnchanged && !this.connection.areStatePropsEqual, stamp);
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
      // `mergeProps` may return any value, and spreading turns that value into an object.
      this.element = React.createElement(
        Component,
        ref || merger ? { ...props, ...(ref ? { ref } : {}) } : props,
      );
      if (merger) this.mergedProps = props;
    }
    this.needsMerge = false;
  }
}
