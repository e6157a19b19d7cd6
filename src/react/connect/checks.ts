import { badInput } from '../../store/core/errors.js';
import { isObject, isPlainObject } from '../../store/core/isPlainObject.js';

/** Judges what `mapStateToProps`, `mapDispatchToProps` or `mergeProps` returned. */
export type PropsCheck = (call: string, source: string, props: unknown) => void;

function notProps(call: string, source: string, props: unknown): Error {
  return badInput(
    call,
    `${source} to return a plain object`,
    props,
    process.env.NODE_ENV !== 'production' &&
      'Return the props by name, as in state => ({ count: state.count }).',
  );
}

export const refuseBadProps: PropsCheck = (call, source, props) => {
  if (!isObject(props) || Array.isArray(props)) throw notProps(call, source, props);
};

/** Development only. */
export const warnOfBadProps: PropsCheck = (call, source, props) => {
  if (!isPlainObject(props)) console.error(notProps(call, source, props).message);
};

/** Development only. */
export function assertComponent(component: unknown): void {
  const isTagOrClass = ['string', 'function', 'symbol'].includes(typeof component);
  // An element has a `$$typeof` too, but it alone has props.
  if (isTagOrClass || (isObject(component) && component.$$typeof && !component.props)) return;
  throw badInput('connect', 'a component', component, 'Write connect(…)(List), not <List />.');
}

/** Development only. */
export function assertContext(call: string, context: { Consumer: unknown }): void {
  const { Consumer } = context;
  if (isObject(Consumer) ? Consumer.$$typeof : 'Provider' in context) return;
  throw badInput(call, 'the context prop to be a React context', context, 'Use createContext.');
}

let hasWarnedOfPure = false;

/** Development only. */
export function warnOfPure(options: object): void {
  if (hasWarnedOfPure || (options as { pure?: unknown }).pure === undefined) return;
  hasWarnedOfPure = true;
  console.error('connect: the "pure" option does nothing, as connect always memoizes. Remove it.');
}
