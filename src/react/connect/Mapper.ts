export type Props = Record<string, unknown>;

/** `mapStateToProps` or `mapDispatchToProps`. Its first call may return the one to use. */
export interface MapToProps {
  (source: unknown, ownProps?: Props): Props | MapToProps;
  dependsOnOwnProps?: boolean;
}

/** One component's use of a `MapToProps`. */
export class Mapper {
  usesOwnProps!: boolean;
  /** What the last call that counted threw. Kept here, as all copies of a selection share it. */
  failure: { error: unknown } | undefined = undefined;
  private mapToProps!: MapToProps;
  private mayBeFactory = true;

  constructor(mapToProps: MapToProps) {
    this.adopt(mapToProps);
  }

  propsFor(source: unknown, ownProps: Props): Props {
    const { mapToProps, mayBeFactory } = this;
    const props = mapToProps(source, this.usesOwnProps ? ownProps : undefined);
    this.mayBeFactory = false;
    if (!mayBeFactory || typeof props !== 'function') return props as Props;
    this.adopt(props);
    return this.propsFor(source, ownProps);
  }

  private adopt(mapToProps: MapToProps): void {
    this.mapToProps = mapToProps;
    // A length of 0 may hide a use of `arguments` or of rest parameters.
    this.usesOwnProps = mapToProps.dependsOnOwnProps ?? mapToProps.length !== 1;
  }
}
