import { INIT, privateType } from './actions.js';
import { withShapeWarnings } from './shapeWarnings.js';
import { combineUnchecked, type Slices } from './reduceSlices.js';
import type {
  ActionFromReducersMapObject,
  IfReducers,
  OpaqueReducer,
  PreloadedStateShapeFromReducersMapObject,
  Reducer,
  StateFromReducersMapObject,
} from './reduxTypes.js';

/** Makes one reducer from an object of them. Each owns the state under its key. */
export function combineReducers<Reducers>(
  reducers: Reducers,
): IfReducers<
  Reducers,
  Reducer<
    StateFromReducersMapObject<Reducers>,
    ActionFromReducersMapObject<Reducers>,
    Partial<PreloadedStateShapeFromReducersMapObject<Reducers>>
  >
>;
export function combineReducers(reducers: Record<string, OpaqueReducer>): Reducer<Slices> {
  const combined = combineUnchecked(reducers);
  try {
    for (const type of [INIT, privateType('PROBE_UNKNOWN_ACTION')]) combined({}, { type });
  } catch (error) {
    // The error is thrown when the reducer is used. Apps call `combineReducers` at the top of a
    // module, so throwing here would break the import.
    return () => {
      throw error;
    };
  }
  return process.env.NODE_ENV !== 'production' ? withShapeWarnings(combined, reducers) : combined;
}
