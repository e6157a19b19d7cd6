import { hasOwn } from '../../store/core/objects.js';

const NOT_HOISTED = [
  // What every function has.
  'arguments',
  'caller',
  'length',
  'name',
  'prototype',
  // What React reads from a component, or keeps on memo, forwardRef and lazy.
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

/** The statics that `connect` copies to its wrapper. */
export type HoistedStatics<Component> = Omit<Component, (typeof NOT_HOISTED)[number]>;

/** Copies a component's own and inherited statics, apart from React's. */
export function hoistStatics(target: object, source: unknown): void {
  // Stops at a tag name, and at the built-in prototypes, which alone have a `constructor`.
  if (Object(source) !== source || hasOwn(source, 'constructor')) return;
  hoistStatics(target, Object.getPrototypeOf(source));
  for (const key of Reflect.ownKeys(source as object)) {
    if ((NOT_HOISTED as readonly PropertyKey[]).includes(key)) continue;
    Reflect.defineProperty(target, key, Reflect.getOwnPropertyDescriptor(source as object, key)!);
  }
}
