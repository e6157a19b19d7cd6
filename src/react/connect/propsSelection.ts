'use client';
// A connected component selects the element that it shows. Each of the app's mappers runs only if its
// inputs have changed. If the props are unchanged the element is reused, so React skips it.
import * as React from 'react';
import { shallowEqual } from '../../shared/shallowEqual.js';
import type { Reader } from '../hooks/useSelector.js';
import { callSelector, NOTHING } from '../selection.js';
import type { Equal, Run, Selection, StampedState } from '../selection.js';
import { checkMappers, checkProps } from './checks.js';
import type { ConnectOptions } from './connectTypes.js';
import { callMapper, createMapper, type Mapper, type MapToProps, type Props } from './mapper.js';

/** A connection holds what all instances of one connected component have in common. */
export interface Connection extends ConnectOptions<unknown, Props, Props, Props> {
  mapState: MapToProps | undefined;
  mapDispatch: MapToProps;
  /** This is the `mergeProps` argument of `connect`. */
  merger: ((stateProps: Props, dispatchProps: Props, ownProps: Props) => Props) | undefined;
  /**
   * If this is true, development throws when a mapper returns no object. Otherwise it only warns,
   * as React Redux does.
   */
  isStrict: boolean;
  displayName: string;
  /** In development, its stack tells the inspector which file called `connect`. */
  origin?: Error;
  Component: React.ElementType;
}

/** Its `selector` and `equal` are for the props from `mapStateToProps`. Its `result` is the element. */
export interface PropsSelection extends Selection {
  readonly connection: Connection;
  readonly mapState: Mapper | undefined;
  readonly mapDispatch: Mapper;
  ownProps: Props;
  ref: unknown;
  stateProps: Props;
  /** The stamp of the state that `stateProps` are for, or `NOTHING` if they must be made anew. */
  mappedAt: unknown;
  /** What `areStatesEqual` last saw. Nothing else needs it. */
  previous: { state: unknown; ownProps: Props } | undefined;
  dispatchProps: Props | undefined;
  mergedProps: Props | undefined;
  needsMerge: boolean;
}

const selectorFor = (mapState: Mapper | undefined, ownProps: Props) => (state: unknown) =>
  callMapper(mapState!, state, ownProps);

/** If the app gave `areStatesEqual`, only that decides when `mapStateToProps` runs. */
const runFor = ({ link, connection }: Reader): Run =>
  connection!.areStatesEqual ? (runMappers as Run) : link.wrapRun(runMappers as Run);

export function createPropsSelection(
  reader: Reader,
  ownProps: Props,
  ref: unknown,
): PropsSelection {
  const connection = reader.connection!;
  const { displayName, areStatePropsEqual, merger } = connection;
  checkMappers(displayName, connection.mapState, connection.mapDispatch, merger);
  const mapState = connection.mapState ? createMapper(connection.mapState) : undefined;
  const equal = areStatePropsEqual
    ? (previous: Props, next: Props) => areStatePropsEqual(next, previous)
    : shallowEqual;
  return {
    reader,
    selector: selectorFor(mapState, ownProps),
    equal: equal as Equal,
    run: runFor(reader),
    result: NOTHING,
    seen: NOTHING,
    connection,
    mapState,
    mapDispatch: createMapper(connection.mapDispatch),
    ownProps,
    ref,
    stateProps: {},
    mappedAt: NOTHING,
    previous: undefined,
    dispatchProps: undefined,
    mergedProps: undefined,
    needsMerge: true,
  };
}

/** React may discard a render, so new props get a copy, and the committed selection stays as it is. */
export function withOwnProps(last: PropsSelection, ownProps: Props, ref: unknown): PropsSelection {
  if (ownProps === last.ownProps) return last;
  const { reader, connection, mapState, mapDispatch } = last;
  const next = { ...last, ownProps, ref, seen: NOTHING };
  // An extra may have found that the last props hold for a later state than they were made from.
  if (!last.needsMerge) next.mappedAt = last.seen;
  if (mapState?.usesOwnProps) {
    next.selector = selectorFor(mapState, ownProps);
    next.run = runFor(reader);
  }
  if (ref !== last.ref) {
    next.mergedProps = undefined;
    next.needsMerge = true;
  }
  if (!(connection.areOwnPropsEqual ?? shallowEqual)(ownProps, last.ownProps)) {
    next.needsMerge = true;
    if (mapState?.usesOwnProps) next.mappedAt = NOTHING;
    if (mapDispatch.usesOwnProps) next.dispatchProps = undefined;
  }
  return next;
}

function runMappers(selection: PropsSelection, stamped: StampedState): unknown {
  const { connection, mapState, ownProps } = selection;
  if (mapState && hasNewState(selection, stamped)) {
    const next = callMapState(selection, stamped.state);
    selection.needsMerge ||= !selection.equal!(selection.stateProps, next);
    // A custom `areStatePropsEqual` must compare with the latest props, even after it found them equal.
    if (selection.needsMerge || connection.areStatePropsEqual) selection.stateProps = next;
  }
  selection.mappedAt = stamped.stamp;
  if (connection.areStatesEqual) selection.previous = { state: stamped.state, ownProps };
  return selection.needsMerge ? merge(selection) : selection.result;
}

function hasNewState(selection: PropsSelection, { state, stamp }: StampedState): boolean {
  const { connection, mappedAt, previous, ownProps } = selection;
  const { areStatesEqual } = connection;
  if (!areStatesEqual || !previous || mappedAt === NOTHING) return mappedAt !== stamp;
  return !areStatesEqual(state, previous.state, ownProps, previous.ownProps);
}

/**
 * If `mapStateToProps` throws and later succeeds, its error may have reached no error boundary, so
 * development logs the error. Nothing is logged if the component unmounts first.
 */
function callMapState(selection: PropsSelection, state: unknown): Props {
  if (process.env.NODE_ENV === 'production') return callSelector(selection, state) as Props;
  const mapState = selection.mapState!;
  let props: Props;
  try {
    props = callSelector(selection, state) as Props;
  } catch (error) {
    mapState.failure = { error };
    throw error;
  }
  if (mapState.failure) {
    const { displayName } = selection.connection;
    console.error(
      `${displayName}: mapStateToProps threw, and then recovered.`,
      mapState.failure.error,
    );
    mapState.failure = undefined;
  }
  return props;
}

function merge(selection: PropsSelection): unknown {
  const { reader, connection, ownProps, stateProps, mergedProps, result, ref } = selection;
  const { Component, merger, areMergedPropsEqual = shallowEqual } = connection;
  const dispatchProps = (selection.dispatchProps ??= callMapper(
    selection.mapDispatch,
    reader.link.store.dispatch,
    ownProps,
  ));
  const props = merger
    ? merger(stateProps, dispatchProps, ownProps)
    : { ...ownProps, ...stateProps, ...dispatchProps };
  if (process.env.NODE_ENV !== 'production') {
    checkProps(connection, result === NOTHING, stateProps, dispatchProps, props);
  }
  const isUnchanged = mergedProps && areMergedPropsEqual(props, mergedProps);
  selection.needsMerge = false;
  if (isUnchanged) return result;
  if (merger) selection.mergedProps = props;
  // `mergeProps` may return any value, and spreading turns that value into an object.
  return React.createElement(
    Component,
    ref || merger ? { ...props, ...(ref ? { ref } : {}) } : props,
  );
}

/** What a hook's selector, or a `mapStateToProps`, gave for the selection's result. */
export function lastSelected(selection: Selection): unknown {
  return selection.reader.connection ? (selection as PropsSelection).stateProps : selection.result;
}
