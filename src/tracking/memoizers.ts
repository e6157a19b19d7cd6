// A trial that gives a view to a memoizer leaves that view in its cache. If the cache keeps a single
// result, as Reselect 4's does, the next real run builds a new object, and all its readers render.
import { shallowEqual } from '../shared/shallowEqual.js';
import type { Selection } from '../react/selection.js';
import type { Trial } from './Trial.js';

/**
 * Whether the trial has pushed a real result out of a memoizer. The selector is run again on the same
 * views: fewer touches, or the trial's own object again, mean a cache hit. It is then run on the real
 * slices, and on the views once more. A miss now means that the cache holds one result.
 */
export function evictsRealResult(
  trial: Trial,
  { selection, state, expected }: { selection: Selection; state: unknown; expected: unknown },
): boolean {
  if (!trial.root.entries.some(({ below }) => below)) return false;
  // An equality function of the app's would touch the views itself.
  const isSame = selection.reader.connection ? shallowEqual : Object.is;
  const { selector } = selection;
  function run(root: unknown): { result: unknown; touches: number } {
    let result: unknown;
    try {
      // A new proxy gets past a cache that is keyed by the root state.
      result = selector(new Proxy(root as object, {}));
    } catch {
      // The run has ended where the trial did.
    }
    return { result, touches: trial.touches };
  }

  const { touches, result } = trial;
  const hit = run(trial.rewind());
  const isCached = isSame(result, hit.result) && !isSame(result, expected);
  if (hit.touches >= touches && !isCached) return false;
  run(state);
  const again = run(trial.rewind());
  return again.touches > hit.touches || (isCached && !isSame(result, again.result));
}
