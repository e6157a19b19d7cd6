// Describes what tracking does under one Provider. It runs only when the panel refreshes.
import { now } from '../selection/Budget.js';
import type { Hub } from '../selection/Hub.js';
import { MIN_WAIT } from '../selection/limits.js';
import type { Reader } from '../selection/Reader.js';
import type { Place } from '../selection/readIndex.js';
import { nameOf } from './names.js';
import { findReason, type Reason } from './reasons.js';

/** One selector in the source. */
export interface Row {
  id: string;
  label: string;
  readerCount: number;
  skippedCount: number;
  /** What a few of the skipped readers wait for. */
  paths: string[];
  /** Why the others are not skipped. */
  reason: Reason | undefined;
  /** About how many ms those others take on each dispatch. */
  cost: number;
}

const MAX_LABEL_LENGTH = 120;
/** How many readers of one selector to take paths from. */
const SAMPLE_SIZE = 3;
/** A browser's clock is coarse, so a quick selector is run again until this many ms have passed. */
const TIMING_MS = 0.3;
const MAX_TIMED_RUNS = 200;
/** About what it takes to wake a reader, however quick its selector is. */
const WAKE_MS = 0.0001;

function pathOf(place: Place<unknown>): string {
  if (!place.parent) return 'state';
  const key = String(place.key);
  return pathOf(place.parent) + (/^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${key}]`);
}

function pathsOf(reader: Reader): string[] {
  return reader.places!.map(
    (place) => pathOf(place) + (place.scanners?.has(reader) ? ' (matching rows)' : ''),
  );
}

function samplePaths(skipped: Reader[]): string[] {
  const paths = [...new Set(skipped.slice(0, SAMPLE_SIZE).flatMap(pathsOf))];
  const hasMore = skipped.length > SAMPLE_SIZE && paths.length > pathsOf(skipped[0]!).length;
  return hasMore ? [...paths, '…'] : paths;
}

function timeOneRun(readers: Reader[]): number {
  const start = now();
  let runs = 0;
  do {
    const { selection, hub } = readers[runs++ % readers.length]!;
    selection!.select(hub.state);
  } while (now() - start < TIMING_MS && runs < MAX_TIMED_RUNS);
  return (now() - start) / runs;
}

/** Whether the reader got its selector within the last few dispatches, and after the first. */
function hasNewSelector({ learner, hub }: Reader): boolean {
  return !!learner && learner.selectorSince > Math.max(hub.version - MIN_WAIT, 1);
}

function describeAwake(awake: Reader[], readerCount: number): Pick<Row, 'reason' | 'cost'> {
  // A reader whose props are about to change must not meet the new state yet.
  const runnable = awake.slice(0, MAX_TIMED_RUNS).filter((reader) => !reader.isHeldBack());
  if (runnable.length === 0) return { reason: awake[0] && 'learning', cost: 0 };
  const keepsRendering = awake.filter(hasNewSelector).length > readerCount / 2;
  try {
    const reason = findReason(runnable[0]!, keepsRendering);
    return { reason, cost: (WAKE_MS + timeOneRun(runnable)) * awake.length };
  } catch {
    return { reason: 'throws', cost: 0 };
  }
}

/** One row for each selector, most costly first. */
export function createReport(hub: Hub): Row[] {
  const groups = new Map<string, { label: string; readers: Reader[] }>();
  for (const reader of [...hub.awake, ...hub.skipped]) {
    // The hub's other listeners come from libraries, and have no selector.
    if (!(reader as Partial<Reader>).selection) continue;
    const { id, label } = nameOf((reader as Reader).selection!);
    if (!groups.has(id)) groups.set(id, { label, readers: [] });
    groups.get(id)!.readers.push(reader as Reader);
  }

  const rows = [...groups].map(([id, { label, readers }]): Row => {
    const skipped = readers.filter((reader) => reader.isSkipped);
    const awake = readers.filter((reader) => !reader.isSkipped);
    return {
      id,
      label: label.replace(/\s+/g, ' ').slice(0, MAX_LABEL_LENGTH),
      readerCount: readers.length,
      skippedCount: skipped.length,
      paths: samplePaths(skipped),
      ...describeAwake(awake, readers.length),
    };
  });
  // Rounding to a power of two keeps the rows from changing places with the clock's noise.
  const rank = ({ cost }: Row): number => Math.round(Math.log2(cost + 1e-6));
  return rows.sort(
    (a, b) => rank(b) - rank(a) || b.readerCount - a.readerCount || a.id.localeCompare(b.id),
  );
}
