// A trial that gives a view to a memoizer leaves that view in its cache. If the cache keeps a single
// result, as Reselect 4's does, the next real run builds a new object, and all its readers render.
import { shallowEqual } from '../store/shallowEqual.js';
import { NOTHING, type Selection } from './Selection.js';
import type { Trial } from './Trial.js';

/**
 * Whether the trial, which gave `result`, has pushed a real result out of a memoizer. The selector is
 * run again on the same views: fewer touches, or the same object, mean a cache hit. It is then run on
 * the real slices, and on the views once more. A miss now means that the cache holds one result.
 */
export function evictsRealResult(
  trial: Trial,
  result: unknown,
  { selection, state, expected }: { selection: Selection; state: unknown; expected: unknown },
): boolean {
  if (!trial.root.entries.some(({ below }) => below)) return false;
  function run(root: object): unknown {
    try {
      return selection.select(root);
    } catch {
      return NOTHING;
    }
  }
  // An equality function of the app's would touch the views itself.
  const isSame = (a: unknown, b: unknown): boolean =>
    a !== NOTHING && (selection.isHook ? Object.is(a, b) : shallowEqual(a, b));

  const firstTouches = trial.touches;
  const cached = run(trial.rewind());
  const { touches } = trial;
  const isCached = isSame(result, cached) && !isSame(result, expected);
  if (touches >= firstTouches && !isCached) return false;

  // The proxy gets past a cache that is keyed by the root state.
  run(new Proxy(state as object, {}));
  const again = run(trial.rewind());
  return trial.touches > touches || (isCached && !isSame(cached, again));
}
