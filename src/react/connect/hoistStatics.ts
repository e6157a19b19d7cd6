import { hasOwn } from '../../redux/objects.js';

const NOT_HOISTED = [
  // Every function has these properties.
  'arguments',
  'caller',
  'length',
  'name',
  'prototype',
  // React reads these from a component, or keeps them on the result of `memo`, `forwardRef` or
  // `lazy`.
  '$$typeof',
  '_debugInfo',
  '_init',
  '_payload',
  'childContextTypes',
  'compare',
  'contextType',
  'contextTypes',
  'defaultProps',
  'displayName',
  'getDerivedStateFromError',
  'getDerivedStateFromProps',
  'propTypes',
  'render',
  'type',
] as const;

/** `connect` copies these static properties to its wrapper. */
export type HoistedStatics<Component> = Omit<Component, (typeof NOT_HOISTED)[number]>;

/** Copies a component's own and inherited statics, apart from React's. */
export function hoistStatics(target: object, source: unknown): void {
  // The walk stops at a tag name such as 'div', and at the built-in prototypes, which are the only
  // objects in this chain with a `constructor` of their own.
  if (Object(source) !== source || hasOwn(source, 'constructor')) return;
  hoistStatics(target, Object.getPrototypeOf(source));
  for (const key of Reflect.ownKeys(source as object)) {
    if ((NOT_HOISTED as readonly PropertyKey[]).includes(key)) continue;
    Reflect.defineProperty(target, key, Reflect.getOwnPropertyDescriptor(source as object, key)!);
  }
}
