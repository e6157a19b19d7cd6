import type { Reader } from './hooks/useSelector.js';

export type Select = (state: unknown) => unknown;
export type Equal = (previous: unknown, next: unknown) => boolean;

/** A state, and a stamp that stands for it. Whatever keeps only the stamp keeps no old state alive. */
export interface StampedState {
  state: unknown;
  stamp: unknown;
}

/** The result, and the stamp, of a selection that has yet to run. */
export const NOTHING = {};

/** Works out a selection's result for a state that it has not seen. */
export type Run = (selection: Selection, stamped: StampedState) => unknown;

/** A selector and its last result. */
export interface Selection {
  readonly reader: Reader;
  readonly selector: Select;
  readonly equal: Equal | undefined;
  readonly run: Run;
  result: unknown;
  /** The stamp of the state that the result is for. */
  seen: unknown;
}

/** Runs the selector once for each state, so that React gets the same result until the next. */
export function resultAt(selection: Selection, stamped: StampedState): unknown {
  if (selection.seen !== stamped.stamp) {
    selection.result = selection.run(selection, stamped);
    selection.seen = stamped.stamp;
  }
  return selection.result;
}

export function callSelector(selection: Selection, state: unknown): unknown {
  const { reader, selector } = selection;
  for (const observer of reader.link.hub.observers) observer.onRun(selection);
  return selector(state);
}

/** An equal result keeps the identity of the last one, and so causes no render. */
export function keepIfEqual({ equal, result }: Selection, next: unknown): unknown {
  return equal && result !== NOTHING && equal(result, next) ? result : next;
}

export const runSelector: Run = (selection, { state }) =>
  keepIfEqual(selection, callSelector(selection, state));
