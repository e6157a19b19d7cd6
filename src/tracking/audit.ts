// Development only: finds the selectors that tracking skips although their value changes.
import { areAlike, isData } from '../shared/areAlike.js';
import { isObject } from '../redux/objects.js';
import { AUDITS_PER_DISPATCH } from './limits.js';
import type { Reader } from '../react/readers/Reader.js';
import type { Selection } from '../react/readers/Selection.js';

interface Audit {
  /** Where the last dispatch left off. */
  queue: Iterator<Reader, undefined>;
  warned: Set<string>;
}

const audits = /* @__PURE__ */ new WeakMap<object, Audit>();

/** A cache that was emptied meanwhile makes new functions and instances, and that is no fault. */
function excuseInstances(a: unknown, b: unknown): true | undefined {
  const isInstance = isObject(a) && !isData(a);
  const isOpaque = isInstance || typeof a === 'function';
  return isOpaque && Object(a).constructor === Object(b).constructor ? true : undefined;
}

function isStale(selection: Selection, state: unknown): boolean {
  try {
    const next = selection.select(state);
    return !selection.matches(next) && !areAlike(selection.result, next, excuseInstances);
  } catch {
    return true;
  }
}

export function auditSome(skipped: Set<Reader>): void {
  if (skipped.size === 0) return;
  const audit = audits.get(skipped) ?? { queue: skipped.values(), warned: new Set() };
  audits.set(skipped, audit);

  for (let left = Math.min(AUDITS_PER_DISPATCH, skipped.size); left > 0; left--) {
    let reader = audit.queue.next().value;
    if (!reader) {
      audit.queue = skipped.values();
      reader = audit.queue.next().value;
    }
    if (!reader || reader.isHeldBack() || !isStale(reader.selection!, reader.hub.state)) continue;
    const name = reader.selection!.describe();
    if (audit.warned.has(name)) continue;
    audit.warned.add(name);
    console.warn(
      `${name} has a new value, although nothing that it reads in the state has changed, so ` +
        'its component is stale. The selector or its equality function reads a clock, a ref or a ' +
        "global, as react-tracked's createTrackedSelector does, or the state was mutated. Make " +
        'both pure functions of their arguments and props, or give the Provider tracking={false}.',
    );
  }
}
