import type { Selection, StampedState } from '../react/readers/Selection.js';
import { areAlike } from '../shared/areAlike.js';

/** Whether the selection's result is right for another state too. Changes nothing. */
export function hasSameValueAt(selection: Selection, { state, stamp }: StampedState): boolean {
  if (selection.seen === stamp) return true;
  try {
    const next = selection.select(state);
    if (selection.matches(next)) return true;
    // A selector that builds an object never gives the same one twice.
    const isBuilt = selection.mayBeRebuilt(next) && selection.buildsAnew(next, state);
    return isBuilt && areAlike(selection.result, next);
  } catch {
    return false;
  }
}
