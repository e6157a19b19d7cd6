import type { Hub, HubObserver } from '../react/readers/Hub.js';
import type { Reader } from '../react/readers/Reader.js';
import type { Slices } from '../redux/reduceSlices.js';
import { changedKeys, isEqualCopy, Tally } from './changes.js';
import { nameOf, type Name } from './names.js';

/** What the readers of one selector in the source have done. */
export class Counts {
  runs = 0;
  /** The renders that they asked React for, which may merge several. */
  renders = 0;
  /** The renders for a result that was shallowly equal to the last. */
  equalCopies = 0;
  /** The keys of the result that changed, and those that only held an equal copy. */
  readonly changedKeys = new Tally();
  readonly copiedKeys = new Tally();

  constructor(readonly name: Name) {}
}

/** Counts what the readers of one hub do. It runs no selector. */
export class Recording implements HubObserver {
  dispatches = 0;
  skippedRuns = 0;
  readonly selectors = new Map<string, Counts>();

  constructor(readonly hub: Hub) {}

  countsOf(reader: Reader): Counts {
    const name = nameOf(reader.selection!);
    if (!this.selectors.has(name.id)) this.selectors.set(name.id, new Counts(name));
    return this.selectors.get(name.id)!;
  }

  onDispatch(): void {
    this.dispatches++;
    this.skippedRuns += this.hub.tracker?.skipped.size ?? 0;
  }

  onRun(reader: Reader, lastResult: unknown, asksForRender: boolean): void {
    const counts = this.countsOf(reader);
    const { selection } = reader;
    counts.runs++;
    if (asksForRender) {
      counts.renders++;
      this.noteChange(counts, lastResult, selection!.result, selection!.isHook);
    }
  }

  /** Each prop that `mapStateToProps` returns is like a hook's result, so its keys are counted too. */
  private noteChange(counts: Counts, before: unknown, after: unknown, isHook: boolean): void {
    if (isHook && isEqualCopy(before, after)) return void counts.equalCopies++;
    for (const key of changedKeys(before, after)) {
      const [older, newer] = [(before as Slices)[key], (after as Slices)[key]];
      const inner = isHook ? [] : changedKeys(older, newer);
      if (isEqualCopy(older, newer)) counts.copiedKeys.add(key);
      else if (inner.length === 0) counts.changedKeys.add(key);
      else for (const name of inner) counts.changedKeys.add(`${key}.${name}`);
    }
  }
}
