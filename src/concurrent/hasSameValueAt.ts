import { lastSelected } from '../react/connect/propsSelection.js';
import type { Selection, StampedState } from '../react/selection.js';
import { isObject } from '../redux/objects.js';
import { areAlike } from '../shared/areAlike.js';

/** Whether the selection's result is right for another state too. Changes nothing. */
export function hasSameValueAt(selection: Selection, { state, stamp }: StampedState): boolean {
  if (selection.seen === stamp) return true;
  const { selector } = selection;
  const equal = selection.equal ?? Object.is;
  try {
    const [last, next] = [lastSelected(selection), selector(state)];
    if (equal(last, next)) return true;
    // A selector that builds an object never gives the same one twice.
    return isObject(next) && areAlike(last, next) && !equal(next, selector(state));
  } catch {
    return false;
  }
}
