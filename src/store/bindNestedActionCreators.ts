import { bindActionCreators } from './core/bindActionCreators.js';
import { isPlainObject } from './core/objects.js';
import type { ActionCreatorsMapObject, Dispatch } from './core/types.js';

interface BindNested extends ReduxBind {
  <Creators extends object>(creators: Creators, dispatch: Dispatch): Creators;
}
type ReduxBind = typeof bindActionCreators;

function bindNested(creators: ActionCreatorsMapObject, dispatch: Dispatch): object {
  const bound: Record<string, object> = bindActionCreators(creators, dispatch);
  for (const name in creators) {
    const group: unknown = creators[name];
    // Under CommonJS interop, a module's `default` can be the module itself.
    if (!isPlainObject(group) || group === creators) continue;
    const boundGroup = bindNested(group as ActionCreatorsMapObject, dispatch);
    // An object of constants is no group of creators, and must not shadow a prop.
    if (Object.keys(boundGroup).length) bound[name] = boundGroup;
  }
  return bound;
}

/**
 * Wraps action creators so that calling them dispatches. Takes one creator, or an object of them,
 * which may nest and may be an `import * as actions` namespace.
 */
export const bindNestedActionCreators = bindNested as BindNested;
