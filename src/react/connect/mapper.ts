export type Props = Record<string, unknown>;

/**
 * This is a `mapStateToProps` or a `mapDispatchToProps`. It may be a factory, whose first call
 * returns the function to use from then on.
 */
export interface MapToProps {
  (source: unknown, ownProps?: Props): Props | MapToProps;
  dependsOnOwnProps?: boolean;
}

/** One component's `MapToProps`. */
export interface Mapper {
  mapToProps: MapToProps;
  usesOwnProps: boolean;
  mayBeFactory: boolean;
  /** In development, this holds the error of the last call whose result counted. */
  failure?: { error: unknown } | undefined;
}

export function createMapper(mapToProps: MapToProps, mayBeFactory = true): Mapper {
  // A function with a length of 0 may still read the props, through `arguments` or rest parameters.
  const usesOwnProps = mapToProps.dependsOnOwnProps ?? mapToProps.length !== 1;
  return { mapToProps, usesOwnProps, mayBeFactory };
}

export function callMapper(mapper: Mapper, source: unknown, ownProps: Props): Props {
  const { mapToProps, usesOwnProps, mayBeFactory } = mapper;
  const props = mapToProps(source, usesOwnProps ? ownProps : undefined);
  mapper.mayBeFactory = false;
  if (!mayBeFactory || typeof props !== 'function') return props as Props;
  return callMapper(Object.assign(mapper, createMapper(props, false)), source, ownProps);
}
