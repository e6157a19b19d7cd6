import type { Selection, Snapshot } from '../selection/Selection.js';

/** Whether the selection's result is right for another state too. Changes nothing. */
export function holdsAt(selection: Selection, { state, stamp }: Snapshot): boolean {
  if (selection.seen === stamp || !selection.readsState) return true;
  try {
    const next = selection.select(state);
    return selection.matches(next) || selection.isCopy(next, state);
  } catch {
    return false;
  }
}
