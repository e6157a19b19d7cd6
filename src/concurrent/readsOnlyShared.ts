// The index stops at a row or a small record, where `===` may be in play. This goes on to the
// values, so its answer proves nothing of the result: only that a real run would meet no new value.
import { MAX_SHARED_READS } from '../selection/limits.js';
import type { Selection } from '../selection/Selection.js';
import { END_OF_TRIAL } from '../selection/View.js';
import { areAlike, isData } from '../store/areAlike.js';
import { hasOwn } from '../store/core/objects.js';

type Predicate = (element: unknown) => unknown;

/** One run of a selector on what two states share. It ends at the first value that differs. */
class Trial {
  hasFailed = false;
  isOver = false;
  /** A view that is never looked into stands for an identity, and that has changed. */
  readonly unopened = new Set<unknown>();
  private readonly views = new Map<unknown, unknown>();
  private readCount = 0;

  /** Once the run is over, a view that a cache has kept acts as `a` does. */
  share(a: unknown, b: unknown): unknown {
    if (this.isOver) return a;
    if (++this.readCount > MAX_SHARED_READS) this.fail();
    if (Object.is(a, b)) return a;
    if (!isData(a) || !isData(b) || Array.isArray(a) !== Array.isArray(b)) this.fail();
    if (!this.views.has(a)) {
      this.views.set(a, this.createView(a, b));
      this.unopened.add(a);
    }
    return this.views.get(a);
  }

  private createView(a: object, b: object): object {
    const read = (key: string | symbol): unknown => {
      // Toolkit asks every object, by a symbol, whether it is a draft.
      if (typeof key === 'string') this.unopened.delete(a);
      if (key === 'find' && Array.isArray(a) && Array.isArray(b)) {
        // As in the index, only what it finds counts.
        return (predicate: Predicate) => this.share(a.find(predicate), b.find(predicate));
      }
      return this.share(Reflect.get(a, key), Reflect.get(b, key));
    };
    // A proxy of the frozen original could return only its real entries.
    return new Proxy(Array.isArray(a) ? [] : {}, {
      get: (_, key) => read(key),
      has: (_, key) => {
        this.unopened.delete(a);
        return this.share(key in a, key in b) as boolean;
      },
      ownKeys: () => {
        this.unopened.delete(a);
        const keys = Reflect.ownKeys(a);
        return this.isOver || areAlike(keys, Reflect.ownKeys(b)) ? keys : this.fail();
      },
      getOwnPropertyDescriptor: (target, key) => {
        const isOwn = this.share(hasOwn(a, key), hasOwn(b, key));
        const entry = { get: () => read(key), enumerable: true, configurable: true };
        // Of an array's keys, the target has `length`.
        return Reflect.getOwnPropertyDescriptor(target, key) ?? (isOwn ? entry : undefined);
      },
    });
  }

  private fail(): never {
    this.hasFailed = true;
    throw END_OF_TRIAL;
  }
}

/** Whether the selector reads only values that the two states have in common. */
export function readsOnlyShared(selection: Selection, a: unknown, b: unknown): boolean {
  const trial = new Trial();
  try {
    const root = trial.share(a, b);
    // A selector may ignore the state.
    trial.unopened.delete(a);
    return selection.select(root) !== root && !trial.hasFailed && trial.unopened.size === 0;
  } catch {
    return false;
  } finally {
    trial.isOver = true;
  }
}
