import type { Selection, Snapshot } from '../selection/Selection.js';
import { areAlike } from '../store/areAlike.js';

/** Whether the selection's result is right for another state too. Changes nothing. */
export function holdsAt(selection: Selection, { state, stamp }: Snapshot): boolean {
  if (selection.seen === stamp || !selection.readsState) return true;
  try {
    const next = selection.select(state);
    if (selection.matches(next)) return true;
    // A selector that builds a new object each time is judged by what is in it.
    const isBuilt = selection.mayBeCopy(next) && !selection.areEqual(next, selection.select(state));
    return isBuilt && areAlike(selection.result, next);
  } catch {
    return false;
  }
}
