export type Props = Record<string, unknown>;

/**
 * This is a `mapStateToProps` or a `mapDispatchToProps`. It may be a factory, whose first call
 * returns the function to use from then on.
 */
export interface MapToProps {
  (source: unknown, ownProps?: Props): Props | MapToProps;
  dependsOnOwnProps?: boolean;
}

/** A mapper calls a `MapToProps` for one component, and keeps the function that a factory made. */
export class Mapper {
  usesOwnProps!: boolean;
  /**
   * In development, this holds the error from the last call whose result
   * counted. It is kept on the mapper because all copies of a selection share one mapper.
   */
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
    // A function with a length of 0 may still read the props, through `arguments` or rest
    // parameters.
    this.usesOwnProps = mapToProps.dependsOnOwnProps ?? mapToProps.length !== 1;
  }
}
