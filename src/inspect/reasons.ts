// Works out why a reader is not skipped, by probing its selector as learning would.
import { Containers, type Container } from '../selection/Containers.js';
import { IDLE_DISPATCHES } from '../selection/Learner.js';
import { findReads } from '../selection/probe.js';
import type { Reader } from '../selection/Reader.js';
import { entryOrMissing, type Entry, type Reads } from '../selection/reads.js';

/** Each is the reason in a sentence, and then the remedy. */
export const REASONS = {
  off: ['Tracking is off.', 'Give the Provider the tracking prop.'],
  wholeState: [
    'It depends on the whole state.',
    'Select less. Avoid returning the root, listing its keys, and returning a new function, Map, Set ' +
      'or instance. With connect, leave out areStatesEqual.',
  ],
  catches: [
    'It catches errors, so it can be skipped only by slice.',
    'Take the try and catch out of the selector.',
  ],
  notFrozen: [
    'Its rows are not frozen.',
    'Freeze them, as Toolkit does. If no reducer mutates, give the Provider tracking="deep" instead.',
  ],
  scans: [
    'It scans a collection that keeps changing, or takes the whole of one.',
    'Read rows by key, or use find, filter, some or every with a plain predicate: one parameter, and no call, assignment or template literal. ' +
      'If createSelector returns the matches, pass shallowEqual too.',
  ],
  busySlice: [
    'It reads a slice that keeps changing.',
    'Move what changes often to a slice of its own.',
  ],
  newSelector: [
    'Its component keeps rendering with a new selector.',
    'Define the selector outside the component, or wrap it in useCallback. With connect, keep its ' +
      'own props the same. If it renders because this very value changes, there is nothing to mend.',
  ],
  throws: ['It throws on the current state.', 'Make it handle data that is missing.'],
  learning: [
    'Its value has changed lately, or it is still being learnt.',
    'There is nothing to mend. It is skipped once its value has rested for a few dispatches.',
  ],
} as const;

export type Reason = keyof typeof REASONS;

interface Findings {
  reads: Reads | undefined;
  containers: Containers;
  isRootCollection: boolean;
  /** How many collections the selector depends on by row, and how many as a whole. */
  opened: number;
  closed: number;
}

/** How many collections a selector read rows of. Each is a view with no view below it. */
function countCollections({ entries }: Reads): number {
  return entries.reduce((sum, { below }) => sum + (below ? countCollections(below) || 1 : 0), 0);
}

/** Probes as if every container were new. With `trustsReducers`, as if all were frozen too. */
function probe(reader: Reader, trustsReducers: boolean): Findings {
  const { state } = reader.hub;
  const [selection, learner] = [reader.selection!, reader.learner!];
  const containers = new Containers(trustsReducers);
  containers.noteState(undefined, state, 1);
  const met = new Set<Container>();
  const expected = selection.select(state);
  const outcome = findReads({
    selection,
    state,
    expected,
    isStable: !selection.buildsAnew(expected, state),
    containers,
    deadline: Infinity,
    mayThrow: !learner.hasCaught,
    mayOpen(container) {
      if (container.kind === 'collection') met.add(container);
      return container.addedAt > 0 && !learner.hasCaught;
    },
  });
  learner.hasCaught ||= outcome === 'caught';

  const reads = typeof outcome === 'string' ? undefined : outcome.at(-1);
  const isRootCollection = (containers.get(state)?.kind ?? 'slices') !== 'slices';
  const opened = reads ? countCollections(reads) + Number(isRootCollection) : 0;
  return {
    reads,
    containers,
    isRootCollection,
    opened,
    closed: met.size + Number(isRootCollection) - opened,
  };
}

export function findReason(reader: Reader, keepsRendering: boolean): Reason {
  const { hub, learner, selection } = reader;
  if (!learner) return 'off';
  if (!selection!.isTrackable) return 'wholeState';
  const real = probe(reader, hub.tracking === 'deep');
  const trusting = probe(reader, true);
  if (!trusting.reads && !trusting.isRootCollection) return 'wholeState';

  // What a selector reads matters only while that keeps changing.
  const { isRootCollection, reads, containers } = trusting;
  const busySince = Math.max(hub.version - IDLE_DISPATCHES, 1);
  const busy =
    reads?.entries.filter(({ key }) => hub.containers.lastChangeOf([key]) > busySince) ?? [];
  if (isRootCollection || busy.length > 0) {
    const holdsCollection = ({ key }: Entry): boolean =>
      !!containers.get(entryOrMissing(hub.state, key));
    if (learner.hasCaught) return 'catches';
    if (trusting.opened > real.opened) return 'notFrozen';
    if (trusting.closed > 0 && (isRootCollection || busy.some(holdsCollection))) return 'scans';
    if (busy.some(({ below }) => !below)) return 'busySlice';
  }
  return keepsRendering ? 'newSelector' : 'learning';
}
