// The index stops at a row or a small record, where `===` may be in play. This goes on to the
// values, so its answer proves nothing of the result: only that a real run would meet no new value.
import type { Predicate } from '../selection/scans.js';
import type { Selection } from '../selection/Selection.js';
import { END_OF_TRIAL } from '../selection/Trial.js';
import { DRAFT } from '../selection/View.js';
import { areAlike, isData } from '../store/areAlike.js';
import { hasOwn } from '../store/core/objects.js';

/** Past this many reads, showing that a hook need not render costs more than rendering it. */
const MAX_SHARED_READS = 256;

/** One run of a selector on what two states share. It ends at the first value that differs. */
class Trial {
  hasFailed = false;
  isOver = false;
  readonly views: SharedView[] = [];
  private readCount = 0;

  /** Once the run is over, a view that a cache has kept acts as `a` does. */
  share(a: unknown, b: unknown): unknown {
    if (this.isOver) return a;
    if (++this.readCount > MAX_SHARED_READS) this.fail();
    if (Object.is(a, b)) return a;
    if (!isData(a) || !isData(b) || Array.isArray(a) !== Array.isArray(b)) this.fail();
    const known = this.views.find((view) => view.a === a && view.b === b);
    return (known ?? new SharedView(this, a, b)).proxy;
  }

  private fail(): never {
    this.hasFailed = true;
    throw END_OF_TRIAL;
  }
}

/** Stands in for an object that has changed, and gives only what both its versions hold. */
class SharedView implements ProxyHandler<object> {
  readonly proxy: object;
  /** One that is never looked into stands for an identity, and that is not shared. */
  isOpened = false;

  constructor(
    private readonly trial: Trial,
    readonly a: object,
    readonly b: object,
  ) {
    // A proxy of the frozen original could return only its real entries.
    this.proxy = new Proxy(Array.isArray(a) ? [] : {}, this);
    trial.views.push(this);
  }

  get(target: object, key: PropertyKey): unknown {
    if (key === DRAFT) return undefined;
    if (key !== 'find' || !Array.isArray(target)) return this.ask((it) => Reflect.get(it, key));
    // As in the index, only what it finds counts.
    return (predicate: Predicate) => this.ask((list) => (list as unknown[]).find(predicate));
  }

  has(_: object, key: PropertyKey): boolean {
    return this.ask((it) => key in it);
  }

  ownKeys(): (string | symbol)[] {
    const keys = Reflect.ownKeys(this.a);
    this.ask((it) => it === this.a || areAlike(keys, Reflect.ownKeys(it)));
    return keys;
  }

  getOwnPropertyDescriptor(target: object, key: PropertyKey): PropertyDescriptor | undefined {
    if (!this.ask((it) => hasOwn(it, key))) return undefined;
    const entry = { get: () => this.get(target, key), enumerable: true, configurable: true };
    // Of an array's keys, the target has `length`.
    return Reflect.getOwnPropertyDescriptor(target, key) ?? entry;
  }

  /** Puts the question to both versions. */
  private ask<Answer>(question: (version: object) => Answer): Answer {
    this.isOpened = true;
    return this.trial.share(question(this.a), question(this.b)) as Answer;
  }
}

/** Whether the selector reads only values that the two states have in common. */
export function readsOnlyShared(selection: Selection, a: unknown, b: unknown): boolean {
  const trial = new Trial();
  try {
    const root = trial.share(a, b);
    if (selection.select(root) === root || trial.hasFailed) return false;
    // A selector may ignore the state.
    return trial.views.every((view) => view.isOpened || view.proxy === root);
  } catch {
    return false;
  } finally {
    trial.isOver = true;
  }
}
