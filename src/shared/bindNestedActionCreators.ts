import {
  assertCreators,
  bindCreator,
  type AnyCreator,
  type bindActionCreators,
} from '../redux/bindActionCreators.js';
import { isPlainObject } from '../redux/objects.js';
import type { Dispatch } from '../redux/reduxTypes.js';

interface BindNested extends ReduxBind {
  <Creators extends object>(creators: Creators, dispatch: Dispatch): Creators;
}
type ReduxBind = typeof bindActionCreators;

function bindNested(creators: Record<string, unknown> | AnyCreator, dispatch: Dispatch): object {
  if (typeof creators === 'function') return bindCreator(creators, dispatch);
  assertCreators(creators);
  const bound: Record<string, object> = {};
  for (const name in creators) {
    const member: unknown = creators[name];
    if (typeof member === 'function') bound[name] = bindCreator(member as AnyCreator, dispatch);
    // Under CommonJS interop, a module's `default` can be the module itself, and following it would
    // never end.
    if (!isPlainObject(member) || member === creators) continue;
    const group = bindNested(member as Record<string, unknown>, dispatch);
    // An object with no functions holds constants. It is left out so that, under `connect`, it
    // cannot hide a prop of the same name.
    if (Object.keys(group).length) bound[name] = group;
  }
  return bound;
}

/**
 * Wraps action creators so that calling them dispatches. Takes one creator, or an object of them,
 * which may nest and may be an `import * as actions` namespace.
 */
export const bindNestedActionCreators = bindNested as BindNested;
