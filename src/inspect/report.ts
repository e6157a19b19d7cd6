// Puts what was recorded into words. A note is left out unless the recording shows it to be true.
import type { Reader } from '../react/readers/Reader.js';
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

export function createReport(recording: Recording): Report {
  const { hub, selectors, dispatches, skippedRuns } = recording;
  const readersOf = new Map<Counts, Reader[]>();
  for (const reader of [...hub.awake, ...(hub.tracker?.skipped ?? [])]) {
    const counts = recording.countsOf(reader);
    if (!readersOf.get(counts)?.push(reader)) readersOf.set(counts, [reader]);
  }

  const rows: Row[] = [];
  for (const counts of selectors.values()) {
    const { name, runs, renders } = counts;
    const readers = readersOf.get(counts) ?? [];
    if (readers.length + runs === 0) continue;
    const notes = explainRenders(counts);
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
    notes: [],
    rows,
  };
}
