// Puts what was recorded into words. A note is left out unless the recording shows it to be true.
import type { Hub } from '../react/readers/Hub.js';
import type { Reader } from '../react/readers/Reader.js';
import { isData } from '../shared/areAlike.js';
import type { Slices } from '../redux/reduceSlices.js';
import type { Counts, Recording } from './Recording.js';

/** A sentence in parts. Each part at an odd position is code. */
export type Note = string[];

export interface Row {
  id: string;
  label: string;
  components: number;
  runs: number;
  renders: number;
  notes: Note[];
}

export interface Report {
  totals: [label: string, count: number][];
  /** What holds for many selectors is said once, above them. */
  notes: Note[];
  rows: Row[];
}

/** Learning takes some runs. A reason is given only once needless runs average this many a component. */
const MIN_NEEDLESS_RUNS = 10;
const MAX_KEYS_SHOWN = 5;

const note = (words: TemplateStringsArray, ...code: string[]): Note =>
  words.flatMap((text, at) => (at < code.length ? [text, code[at]!] : [text]));
const list = (counts: [string, number][]): string =>
  counts.map(([key, count]) => `${key} ×${count}`).join(', ');

function explainRenders({ name, equalCopies, changedKeys, copiedKeys }: Counts): Note[] {
  const [changed, copied] = [changedKeys.top(MAX_KEYS_SHOWN), copiedKeys.top(MAX_KEYS_SHOWN)];
  const notes: Note[] = [];
  // A single copy may come from a memoizer that a probe has disturbed.
  if (equalCopies > 1) {
    notes.push([`It rendered ${equalCopies} times for an equal copy. Pass `, 'shallowEqual', '.']);
  }
  if (changed.length > 0) {
    notes.push(
      name.isQuery
        ? note`Keys that changed: ${list(changed)}. To take fewer, use ${'selectFromResult'}.`
        : note`Keys that changed: ${list(changed)}. Select only the keys that the component reads.`,
    );
  }
  if (copied.length > 0 && !name.isQuery) {
    notes.push(
      note`Keys that held an equal copy: ${list(copied)}. If the selector builds them, memoize each with ${'createSelector'}.`,
    );
  }
  return notes;
}

/** The slice that keeps waking the selector for nothing, if there is one. */
function findWakingSlice({ wakingSlices }: Counts, readers: Reader[]): string | undefined {
  // A slice counts only while the last probe still finds that it is read whole.
  const wholeSlices = readers[0]?.learner?.wholeSlices ?? [];
  const least = MIN_NEEDLESS_RUNS * readers.length;
  const isWaking = ([slice, count]: [string, number]): boolean =>
    count >= least && wholeSlices.includes(slice);
  return wakingSlices.top(Infinity).find(isWaking)?.[0];
}

function explainRuns(counts: Counts, readers: Reader[], slice: string | undefined): Note[] {
  // Once its components have unmounted, no reader is left to tell why it ran.
  if (!readers[0]) return [];
  const { hub, learner, selection } = readers[0];
  const least = MIN_NEEDLESS_RUNS * readers.length;
  if (counts.name.isQuery || counts.runs - counts.renders < least) return [];
  if (counts.newSelectorRuns >= Math.max(least, counts.runs / 2)) {
    return selection!.isHook
      ? [
          note`Each render gives it a new selector, which has to be learnt anew. Define it outside the component, or in ${'useCallback'}.`,
        ]
      : [note`Each render gives it new props, so it has to be learnt anew.`];
  }
  if (learner?.lastFailure === 'untrackable' && hub.containers.isWorthOpening(hub.state)) {
    return [
      note`The last probe could not list what it reads, so it runs on every change. That happens if it lists the root's keys, or returns the root or a new function, Map, Set or instance.`,
    ];
  }
  if (slice === undefined) return [];
  const notes = [
    note`The last probe found that it waits for the whole slice ${slice}. See the note on that slice above.`,
  ];
  if (learner?.hasCaught) notes.push(note`It catches errors, so it is not skipped by row.`);
  return notes;
}

function explainSlice(slice: string, selectors: number, { changedPaths, hub }: Recording): Note[] {
  const [path, count] = changedPaths.get(slice)!.top(1)[0]!;
  const woken = selectors === 1 ? '1 selector' : `${selectors} selectors`;
  const remedy = path === slice ? '' : ' Give it a slice of its own, unless they read it.';
  const notes = [['', path, ` changed ${count} times, and woke ${woken} for nothing.${remedy}`]];
  const value = (hub.state as Slices)[slice];
  const { containers } = hub;
  const isCollection = containers.get(value)?.kind === 'collection';
  if (containers.closedSlices.has(slice)) {
    notes.push(
      note`A memoizer that keeps one result reads ${slice}, so its readers are not skipped by row.`,
    );
  } else if (isCollection && !containers.isImmutable(Object.values(value as Slices)[0])) {
    notes.push(note`The rows of ${slice} are not frozen, so its readers are not skipped by row.`);
  }
  return notes;
}

function explainProvider({ tracking, state }: Hub): Note[] {
  if (!tracking)
    return [note`Tracking is off. To skip selectors, give the Provider ${'tracking'}.`];
  return isData(state)
    ? []
    : [note`The root state is no plain object or array, so nothing is skipped.`];
}

export function createReport(recording: Recording): Report {
  const { hub, selectors, dispatches, skippedRuns } = recording;
  const readersOf = new Map<Counts, Reader[]>();
  for (const reader of [...hub.awake, ...hub.skipped] as Reader[]) {
    // The hub's other listeners come from libraries, and have no selector.
    if (!reader.selection) continue;
    const counts = recording.countsOf(reader);
    if (!readersOf.get(counts)?.push(reader)) readersOf.set(counts, [reader]);
  }

  const wokenBy = new Map<string, number>();
  const rows: Row[] = [];
  for (const counts of selectors.values()) {
    const { name, runs, renders } = counts;
    const readers = readersOf.get(counts) ?? [];
    if (readers.length + runs === 0) continue;
    const slice = name.isQuery ? undefined : findWakingSlice(counts, readers);
    if (slice !== undefined) wokenBy.set(slice, (wokenBy.get(slice) ?? 0) + 1);
    const notes = [...explainRenders(counts), ...explainRuns(counts, readers, slice)];
    rows.push({ ...name, components: readers.length, runs, renders, notes });
  }
  rows.sort((a, b) => b.renders - a.renders || b.runs - a.runs || b.components - a.components);

  const sum = (field: 'runs' | 'renders'): number => rows.reduce((all, row) => all + row[field], 0);
  return {
    totals: [
      ['Dispatches', dispatches],
      ['Selector runs', sum('runs')],
      ['Runs skipped', skippedRuns],
      ['Renders asked for', sum('renders')],
    ],
    notes: [
      ...explainProvider(hub),
      ...[...wokenBy].flatMap(([slice, count]) => explainSlice(slice, count, recording)),
    ],
    rows,
  };
}
