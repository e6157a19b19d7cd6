import { badInput, describe } from './errors.js';
import { isPlainObject } from './objects.js';
import type { Action } from './reduxTypes.js';

// DevTools recognises the `@@redux/` prefix. The ending stops an app's reducers from matching the type.
// It is not random, as Redux's is, because Next.js refuses to prerender what reads a random number.
export const privateType = (name: string): string => `@@redux/${name}.hookdux.private`;

export const INIT = /* @__PURE__ */ privateType('INIT');
export const REPLACE = /* @__PURE__ */ privateType('REPLACE');

/** Tells whether this is the first action of a store, or of a replay in DevTools. */
export const isInit = ({ type }: Action): boolean => /^@@(redux\/)?INIT/.test(type);

/** These private action types are exported for tools. Reducers must treat them as unknown. */
export const ActionTypes = {
  INIT,
  REPLACE,
  PROBE_UNKNOWN_ACTION: (): string => privateType('PROBE_UNKNOWN_ACTION'),
};

/** Whether `value` is a plain object with a string `type`. */
export function isAction(value: unknown): value is Action {
  return isPlainObject(value) && typeof (value as Action).type === 'string';
}

export function assertAction(call: string, action: unknown): void {
  if (isAction(action)) return;
  throw badInput(
    call,
    'a plain object with a string type',
    action,
    isPlainObject(action)
      ? `Its "type" is ${describe((action as Action).type)}: check the spelling and the import.`
      : 'Anything else needs a middleware, such as redux-thunk.',
  );
}
