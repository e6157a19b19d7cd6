// A probe learns what a selector reads, by running it on views of the state. Its result is only
// compared with the real one, and never shown.
import { areAlike } from '../store/areAlike.js';
import { isPlainObject } from '../store/core/objects.js';
import type { Container, Containers } from './Containers.js';
import { MAX_ATTEMPTS } from './limits.js';
import type { Selection } from './Selection.js';
import { View, type Read, type Recording } from './View.js';

export interface Probe {
  selection: Selection;
  state: unknown;
  /** What a plain run on that state gives. */
  expected: unknown;
  containers: Containers;
  /** Whether to look inside a container, rather than depend on its identity. */
  mayOpen(container: Container): boolean;
}

interface Outcome {
  reads?: Read[];
  /** A run that leaves this container closed may do better. */
  culprit?: object | undefined;
}

/** A view that leads to no element may have been compared, or passed on. */
function leadsNowhere({ isCollection, reads, finds }: View): boolean {
  return isCollection ? reads.length === 0 && !finds : !reads.some((read) => read.below);
}

function record(probe: Probe, mayOpen: Recording['mayOpen']): Outcome {
  const { selection, state, expected, containers } = probe;
  const views: View[] = [];
  const recording: Recording = {
    containers,
    mayOpen,
    views,
    readCount: 0,
    culprit: undefined,
    isOver: false,
  };
  // New views each time, so that a cache keyed by state cannot hide the reads.
  const root = new View(recording, state as object, false);
  const refuseViews = (_: unknown, value: unknown): false | undefined =>
    views.some((view) => view.proxy === value) ? false : undefined;
  try {
    const agrees = areAlike(expected, selection.select(root.proxy), refuseViews);
    const culprit =
      recording.culprit ?? views.find((view) => view !== root && leadsNowhere(view))?.container;
    return agrees && !culprit ? { reads: root.reads } : { culprit };
  } catch {
    return { culprit: recording.culprit };
  } finally {
    recording.isOver = true;
  }
}

const haveSameKeys = (a: Read[], b: Read[]): boolean =>
  a.length === b.length && a.every(({ key }, index) => key === b[index]!.key);

/** Returns what the selector depends on, or nothing if that may be the whole state. */
export function findReads(probe: Probe): Read[] | undefined {
  if (!isPlainObject(probe.state)) return undefined;
  // With real slices the selector takes its real course, so this much is certain.
  const slices = record(probe, () => false).reads;

  const closed: unknown[] = [];
  function mayOpen(value: unknown): boolean {
    const container = probe.containers.get(value);
    return !!container?.since && probe.mayOpen(container) && !closed.includes(value);
  }
  while (closed.length < MAX_ATTEMPTS && slices?.some(({ value }) => mayOpen(value))) {
    const { reads, culprit } = record(probe, mayOpen);
    if (reads && haveSameKeys(reads, slices)) return reads;
    if (!culprit || culprit === probe.state) break;
    closed.push(culprit);
  }
  return slices;
}
