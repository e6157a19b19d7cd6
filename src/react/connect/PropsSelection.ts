import { predatesRun } from '../../selection/escapes.js';
import type { Read } from '../../selection/reads.js';
import { Selection, UNREAD } from '../../selection/Selection.js';
import { assertFunction } from '../../store/core/errors.js';
import { isPlainObject } from '../../store/core/isPlainObject.js';
import type { Dispatch } from '../../store/core/types.js';
import { shallowEqual } from '../../store/shallowEqual.js';
import type { PropsCheck } from './checks.js';
import type { ConnectOptions } from './types.js';

export type Props = Record<string, unknown>;

/** `mapStateToProps` or `mapDispatchToProps`. Its first call may return the one to use. */
export interface Mapper {
  (source: unknown, ownProps?: Props): Props | Mapper;
  dependsOnOwnProps?: boolean;
}

/** The arguments of one `connect` call. */
export interface Connection extends ConnectOptions<unknown, Props, Props, Props> {
  mapStateToProps: Mapper | undefined;
  mapDispatchToProps: Mapper;
  mergeProps: ((stateProps: Props, dispatchProps: Props, ownProps: Props) => Props) | undefined;
  checkProps: PropsCheck;
  displayName: string;
}

// A length of 0 may hide a use of `arguments` or of rest parameters.
const usesOwnProps = (mapper: Mapper): boolean => mapper.dependsOnOwnProps ?? mapper.length !== 1;

/** The props of one connected component. Each user function runs only if its inputs changed. */
export class PropsSelection extends Selection<Props> {
  private mapStateToProps: Mapper | undefined;
  private mapDispatchToProps: Mapper;
  private stateProps: Props | undefined;
  private dispatchProps: Props | undefined;
  private previousOwnProps: Props;
  private needsMerge = true;

  constructor(
    private readonly connection: Connection,
    private readonly dispatch: Dispatch,
    private ownProps: Props,
  ) {
    super();
    for (const name of ['mapStateToProps', 'mapDispatchToProps', 'mergeProps'] as const) {
      if (connection[name]) assertFunction(connection.displayName, name, connection[name]);
    }
    this.mapStateToProps = connection.mapStateToProps;
    this.mapDispatchToProps = connection.mapDispatchToProps;
    this.previousOwnProps = ownProps;
    // `areStatesEqual` decides when `mapStateToProps` runs, and needs the whole previous state.
    this.isTrackable = !connection.areStatesEqual;
  }

  /** Returns a copy, since a render may be discarded and must leave the committed one alone. */
  withOwnProps(ownProps: Props): PropsSelection {
    if (ownProps === this.ownProps) return this;
    const { connection, mapStateToProps } = this;
    const next = Object.assign(new PropsSelection(connection, this.dispatch, ownProps), this);
    next.ownProps = ownProps;
    if (!(connection.areOwnPropsEqual ?? shallowEqual)(ownProps, this.ownProps)) {
      next.needsMerge = true;
      if (mapStateToProps && usesOwnProps(mapStateToProps)) next.invalidate();
      if (usesOwnProps(this.mapDispatchToProps)) next.dispatchProps = undefined;
    }
    return next;
  }

  override read(state: unknown, tracking: boolean): Props {
    const { connection, ownProps } = this;
    if (connection.areStatesEqual && this.state !== UNREAD) {
      const isSame = connection.areStatesEqual(state, this.state, ownProps, this.previousOwnProps);
      this.state = isSame ? state : UNREAD;
    }
    this.previousOwnProps = ownProps;
    if (this.mapStateToProps) super.read(state, tracking);
    if (this.needsMerge) this.merge();
    return this.value;
  }

  protected select(state: unknown): Props {
    return this.map('mapStateToProps', state, !this.value);
  }

  protected override isOld(result: Props, reads: Read | undefined): boolean {
    if (predatesRun(result, this.stateProps, reads)) return true;
    for (const key in result) {
      if (!predatesRun(result[key], this.stateProps?.[key], reads)) return false;
    }
    return isPlainObject(result);
  }

  protected accept(stateProps: Props): void {
    const { areStatePropsEqual = shallowEqual } = this.connection;
    this.needsMerge ||= !areStatePropsEqual(stateProps, this.stateProps!);
    this.stateProps = stateProps;
  }

  private map(
    name: 'mapStateToProps' | 'mapDispatchToProps',
    source: unknown,
    isFirst: boolean,
  ): Props {
    const mapper = this[name]!;
    const props = mapper(source, usesOwnProps(mapper) ? this.ownProps : undefined);
    if (isFirst && typeof props === 'function' && mapper === this.connection[name]) {
      this[name] = props;
      return this.map(name, source, isFirst);
    }
    this.connection.checkProps(this.connection.displayName, name, props, isFirst);
    return props as Props;
  }

  private merge(): void {
    const { mergeProps, areMergedPropsEqual = shallowEqual, checkProps } = this.connection;
    const { ownProps, stateProps = {}, value } = this;
    const dispatchProps = (this.dispatchProps ??= this.map(
      'mapDispatchToProps',
      this.dispatch,
      !value,
    ));
    if (mergeProps) {
      const merged = mergeProps(stateProps, dispatchProps, ownProps);
      checkProps(this.connection.displayName, 'mergeProps', merged, !value);
      if (!value || !areMergedPropsEqual(merged, value)) this.value = merged;
    } else {
      this.value = { ...ownProps, ...stateProps, ...dispatchProps };
    }
    this.needsMerge = false;
  }
}
