// Development only: finds the objects in the state that were changed in place. It walks through the
// state, a little after each dispatch, and compares each object with a record of its last visit.
import type { Store } from '../redux/reduxTypes.js';
import { isData } from '../shared/areAlike.js';
import { ownValueAt } from '../shared/ownValueAt.js';

/** How many entries are looked at after each dispatch. */
const ENTRIES_PER_DISPATCH = 1000;

/** What one object or array held. `keys` is empty for an array, where listing them is slow. */
interface Contents {
  keys: string[];
  values: unknown[];
}

/** An object or array to visit, and the way to it. */
interface Visit {
  data: object;
  key: string | number;
  parent: Visit | undefined;
}

/** React changes what its elements, contexts and lazy components hold, so those are left out. */
function isWatched(value: unknown): value is object {
  try {
    return isData(value) && !ownValueAt(value, '$$typeof');
  } catch {
    // It is a revoked proxy, such as an Immer draft that has outlived its reducer.
    return false;
  }
}

function pathOf({ key, parent }: Visit): string {
  if (!parent) return 'state';
  return typeof key === 'number' ? `${pathOf(parent)}[${key}]` : `${pathOf(parent)}.${key}`;
}

export function warnOfMutations(store: Pick<Store<unknown>, 'getState' | 'subscribe'>): void {
  const recorded = new WeakMap<object, Contents>();
  const warned = new Set<string>();
  let lastWalked: unknown;
  let walk: Iterator<number, void> | undefined;
  /** Listing an object's keys cannot be split up, so later dispatches do less to make up for it. */
  let allowance = 0;

  function warn(visit: Visit): void {
    const path = pathOf(visit);
    if (warned.has(path)) return;
    warned.add(path);
    console.warn(
      `createStore: ${path} was changed in place, so components that read it may show an old value. ` +
        'A reducer must return a new object or array, as in [...list, item], and other code must ' +
        'copy it before it sorts or edits it.',
    );
  }

  /** Yields the amount of work that it has done since the last yield. */
  function* compare(
    visit: Visit,
    onEntry: (value: unknown, key: string | number) => void,
  ): Generator<number> {
    const { data } = visit;
    const keys = Array.isArray(data) ? undefined : Object.keys(data);
    const { length } = keys ?? (data as unknown[]);
    const known = recorded.get(data);
    const contents = known ?? { keys: [], values: [] };
    let hasChanged = contents.values.length !== length;
    yield 1 + (keys?.length ?? 0);

    // The record is changed in place, since a new one on each visit would keep the collector busy.
    for (let index = 0; index < length; index++) {
      const key = keys ? keys[index]! : index;
      const value = ownValueAt(data, key);
      hasChanged ||=
        !Object.is(contents.values[index], value) || (!!keys && contents.keys[index] !== key);
      contents.values[index] = value;
      onEntry(value, key);
      yield 1;
    }
    contents.values.length = length;
    if (keys && hasChanged) contents.keys = keys;
    if (!known) recorded.set(data, contents);
    else if (hasChanged) warn(visit);
  }

  /** Visits each object once, those nearest to a root first. */
  function* walkThrough(roots: unknown[]): Generator<number, void> {
    const queue: Visit[] = [];
    const queued = new Set<unknown>();
    function enqueue(data: unknown, key: string | number, parent?: Visit): void {
      if (queued.has(data) || !isWatched(data)) return;
      queued.add(data);
      queue.push({ data, key, parent });
    }
    for (const root of roots) enqueue(root, '');
    for (const visit of queue) yield* compare(visit, (value, key) => enqueue(value, key, visit));
  }

  function startWalk(): Iterator<number, void> {
    // A reducer may change an object and then return a copy, so the last state is visited again.
    const roots = [store.getState(), lastWalked];
    lastWalked = roots[0];
    return walkThrough(roots);
  }

  function check(): void {
    allowance = Math.min(allowance, 0) + ENTRIES_PER_DISPATCH;
    try {
      walk ??= startWalk();
      while (walk && allowance > 0) {
        const step = walk.next();
        if (step.done) walk = undefined;
        else allowance -= step.value;
      }
    } catch {
      // An enhancer's `getState`, or a proxy in the state, has thrown. A warning is not worth an error.
      walk = undefined;
    }
  }

  check();
  store.subscribe(check);
}
