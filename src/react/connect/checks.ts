import { assertFunction, badInput } from '../../redux/errors.js';
import { isObject, isPlainObject } from '../../redux/objects.js';

const MAPPERS = ['mapStateToProps', 'mapDispatchToProps', 'mergeProps'];

export function checkMappers(call: string, ...mappers: unknown[]): void {
  MAPPERS.forEach((name, index) => mappers[index] && assertFunction(call, name, mappers[index]));
}

/** Checks that each of the three mappers returned a plain object. Only development calls this. */
export function checkProps(
  { displayName, isStrict }: { displayName: string; isStrict?: boolean },
  isFirst: boolean,
  ...results: unknown[]
): void {
  results.forEach((props, index) => {
    if (isPlainObject(props)) return;
    const error = badInput(
      displayName,
      `${MAPPERS[index]} to return a plain object`,
      props,
      'Return the props by name, as in state => ({ count: state.count }).',
    );
    if (isStrict && (!isObject(props) || Array.isArray(props))) throw error;
    if (isFirst) console.error(error.message);
  });
}

export function checkComponent(component: unknown): void {
  const isTagOrClass = ['string', 'function', 'symbol'].includes(typeof component);
  // `memo`, `forwardRef` and `lazy` make objects with a `$$typeof`. An element has one too, but
  // only an element has `props`.
  if (isTagOrClass || (isObject(component) && component.$$typeof && !component.props)) return;
  throw badInput('connect', 'a component', component, 'Write connect(…)(List), not <List />.');
}

export function checkContext(call: string, context: { Consumer: unknown }): void {
  const { Consumer } = context;
  if (isObject(Consumer) ? Consumer.$$typeof : 'Provider' in context) return;
  throw badInput(call, 'the context prop to be a React context', context, 'Use createContext.');
}

const warnedOfPure = new Set<string>();

/** Warns once for each component name that `pure` has no effect. Only development calls this. */
export function warnOfPure(call: string, options: object): void {
  if ((options as { pure?: unknown }).pure === undefined || warnedOfPure.has(call)) return;
  warnedOfPure.add(call);
  console.error(`${call}: the "pure" option does nothing, as connect always memoizes. Remove it.`);
}
