// A hook is known by the stack of a render, and most selector runs are of hooks that have not rendered.
// Those runs are counted by their selector, or by their `connect` call.
import type { Reader } from '../react/hooks/useSelector.js';
import type { Selection } from '../react/selection.js';
import type { ComponentCounts } from './counts.js';
import { nameSelector } from './names.js';

/** A list whose rows each make a memoizer would add groups without end. */
const MAX_GROUPS = 1000;

/** All the readers with one selector, and the rows of those that have rendered. */
interface Group {
  runs: number;
  rows: Set<ComponentCounts>;
}

export interface IdleRuns {
  add(selection: Selection): void;
  /** The reader has rendered. Returns how many of the runs so far were its own. */
  claim(selection: Selection, row: ComponentCounts): number;
  /** The runs of the selectors that only this row's component is known to use. */
  countFor(row: ComponentCounts): number;
}

export function createIdleRuns(): IdleRuns {
  const groups = new Map<unknown, Group>();
  const readers = new WeakMap<Reader, { group: Group; runs: number }>();

  function recordOf({ reader, selector }: Selection): { group: Group; runs: number } {
    if (!readers.has(reader)) {
      const key = reader.connection ?? nameSelector(selector);
      const group = groups.get(key) ?? { runs: 0, rows: new Set() };
      if (groups.size < MAX_GROUPS) groups.set(key, group);
      readers.set(reader, { group, runs: 0 });
    }
    return readers.get(reader)!;
  }

  return {
    add(selection) {
      const record = recordOf(selection);
      record.runs++;
      record.group.runs++;
    },
    claim(selection, row) {
      const { group, runs } = recordOf(selection);
      readers.delete(selection.reader);
      group.runs -= runs;
      group.rows.add(row);
      return runs;
    },
    countFor: (row) =>
      [...groups.values()].reduce(
        (sum, { runs, rows }) => sum + (rows.size === 1 && rows.has(row) ? runs : 0),
        0,
      ),
  };
}
