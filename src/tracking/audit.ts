// Development only: finds the selectors that tracking skips although their value changes.
import { lastSelected } from '../react/connect/propsSelection.js';
import type { Selection } from '../react/selection.js';
import { isObject } from '../redux/objects.js';
import { areAlike, isData } from '../shared/areAlike.js';
import { AUDITS_PER_DISPATCH } from './limits.js';

export interface Audit {
  startDispatch(): void;
  /** Runs a skipped selector if its turn has come. */
  check(selection: Selection, state: unknown): void;
}

/** A cache that was emptied meanwhile makes new functions and instances, and that is no fault. */
function excuseInstances(a: unknown, b: unknown): true | undefined {
  const isInstance = isObject(a) && !isData(a);
  const isOpaque = isInstance || typeof a === 'function';
  return isOpaque && Object(a).constructor === Object(b).constructor ? true : undefined;
}

function isStale(selection: Selection, state: unknown): boolean {
  const { selector } = selection;
  const equal = selection.equal ?? Object.is;
  try {
    const [last, next] = [lastSelected(selection), selector(state)];
    return !equal(last, next) && !areAlike(last, next, excuseInstances);
  } catch {
    return true;
  }
}

function describe({ reader: { connection }, selector }: Selection): string {
  if (connection) return `${connection.displayName}: mapStateToProps`;
  // The selectors that Reselect makes all have one name, but each has a `resultFunc` of its own.
  const { resultFunc: own = selector } = selector as { resultFunc?: typeof selector };
  return `useSelector: ${own.name || String(own).slice(0, 80)}`;
}

export function createAudit(): Audit {
  const warned = new Set<string>();
  /** Each dispatch checks a few of the selectors that it skips, and the next goes on from there. */
  let first = 0;
  let skips = 0;
  return {
    startDispatch() {
      first = first + AUDITS_PER_DISPATCH < skips ? first + AUDITS_PER_DISPATCH : 0;
      skips = 0;
    },
    check(selection, state) {
      const turn = skips++ - first;
      if (turn < 0 || turn >= AUDITS_PER_DISPATCH || !isStale(selection, state)) return;
      const name = describe(selection);
      if (warned.has(name)) return;
      warned.add(name);
      console.warn(
        `${name} has a new value, although nothing that it reads in the state has changed, so ` +
          'its component is stale. The selector or its equality function reads a clock, a ref or a ' +
          "global, as react-tracked's createTrackedSelector does, or the state was mutated. Make " +
          'both pure functions of their arguments and props, or move the component out of <Tracking>.',
      );
    },
  };
}
