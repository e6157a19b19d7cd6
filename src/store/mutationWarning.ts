// Development only: finds the objects in the state that were changed in place, by comparing each with
// a record of its last visit. After a dispatch it looks first at what has just changed, and then goes
// a little further on a walk through the whole state.
import type { Store } from '../redux/reduxTypes.js';
import { isData } from '../shared/areAlike.js';
import { ownValueAt } from '../shared/ownValueAt.js';

/** How many entries the walk looks at after each dispatch. */
const ENTRIES_PER_DISPATCH = 1000;
/** The same for what has just changed, and for each object of that. */
const NEW_ENTRIES = 250;
const ENTRIES_PER_NEW_OBJECT = 25;
/** A render may come a few dispatches after the data that it sorts. The data stays alive that long. */
const DISPATCHES_WHILE_NEW = 3;
/** An object with more keys than this is a table, whose rows share one warning. */
const MAX_FIELDS = 10;

/** What one object or array held, as far as it was looked at. An array's `keys` are slow to list. */
interface Contents {
  length: number;
  keys: string[] | undefined;
  values: unknown[];
}

/** An object or array to visit, and the way to it. */
interface Visit {
  data: object;
  key: string | number;
  parent: Visit | undefined;
  isRow: boolean;
}

/** Yields the amount of work that it has done since the last yield. */
type Work = Generator<number, void>;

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

/** This is the same for all the rows of a list or table. */
function patternOf({ key, parent, isRow }: Visit): string {
  return parent ? `${patternOf(parent)}.${isRow ? '*' : key}` : '';
}

/** Returns what is left of `allowance`, which is above zero only if the work has ended. */
function advance(work: Work, allowance: number): number {
  while (allowance > 0) {
    const step = work.next();
    if (step.done) break;
    allowance -= step.value;
  }
  return allowance;
}

export function warnOfMutations(store: Pick<Store<unknown>, 'getState' | 'subscribe'>): void {
  const recorded = new WeakMap<object, Contents>();
  const warned = new Set<string>();
  /** The objects that each of the last few dispatches brought, newest first. */
  let recent: Visit[][] = [];
  let lastWalked: unknown;
  let walk: Work | undefined;
  /** Listing an object's keys cannot be split up, so later dispatches do less to make up for it. */
  let allowance = 0;

  function warn(visit: Visit): void {
    const pattern = patternOf(visit);
    if (warned.has(pattern)) return;
    warned.add(pattern);
    console.warn(
      `createStore: ${pathOf(visit)} was changed in place, so components that read it may show an old value. ` +
        'A reducer must return a new object or array, as in [...list, item], and other code must ' +
        'copy it before it sorts or edits it.',
    );
  }

  /** Compares up to `limit` entries with the record, and brings the record up to date. */
  function* compare(visit: Visit, limit: number, onEntry?: (entry: Visit) => void): Work {
    const { data } = visit;
    const keys = Array.isArray(data) ? undefined : Object.keys(data);
    const { length } = keys ?? (data as unknown[]);
    const contents = recorded.get(data) ?? { length, keys, values: [] };
    const { keys: oldKeys, values } = contents;
    if (contents.length !== length) warn(visit);
    recorded.set(data, Object.assign(contents, { length, keys }));
    yield 1 + Math.min(keys?.length ?? 0, limit);

    for (let index = 0; index < Math.min(length, limit); index++) {
      const key = keys ? keys[index]! : index;
      const value = ownValueAt(data, key);
      const isSame = Object.is(values[index], value) && oldKeys?.[index] === keys?.[index];
      if (index < values.length && !isSame) warn(visit);
      values[index] = value;
      if (onEntry && isWatched(value)) {
        const isRow = length > MAX_FIELDS || /\d/.test(String(key));
        onEntry({ data: value, key, parent: visit, isRow });
      }
      yield 1;
    }
  }

  /** Visits each object once, those nearest to a root first. `mayVisit` can turn one down. */
  function* walkThrough(
    roots: unknown[],
    limit: number,
    mayVisit?: (visit: Visit) => boolean,
  ): Work {
    const queue = new Map<object, Visit>();
    const enqueue = (visit: Visit): unknown =>
      queue.has(visit.data) || queue.set(visit.data, visit);
    for (const data of roots.filter(isWatched)) {
      enqueue({ data, key: '', parent: undefined, isRow: false });
    }
    for (const visit of queue.values()) {
      // The root is looked at further, since any slice may hold what has just changed.
      const entries = visit.parent ? limit : Math.max(limit, NEW_ENTRIES / 2);
      if (mayVisit?.(visit) ?? true) yield* compare(visit, entries, enqueue);
    }
  }

  function* compareRecent(): Work {
    for (const visit of recent.flat()) yield* compare(visit, ENTRIES_PER_NEW_OBJECT);
  }

  function recordNew(state: unknown): void {
    const visits: Visit[] = [];
    const isNew = (visit: Visit): boolean => !recorded.has(visit.data) && visits.push(visit) > 0;
    advance(walkThrough([state], ENTRIES_PER_NEW_OBJECT, isNew), NEW_ENTRIES);
    // Listing a large table's keys again on each dispatch would be slow.
    const isQuick = ({ data }: Visit): boolean =>
      (recorded.get(data)!.keys?.length ?? 0) < NEW_ENTRIES;
    recent = [visits.filter(isQuick), ...recent].slice(0, DISPATCHES_WHILE_NEW);
  }

  function walkOn(state: unknown): void {
    if (!walk) {
      // A reducer may change an object and then return a copy, so the last state is visited again.
      walk = walkThrough([state, lastWalked], Infinity);
      lastWalked = state;
    }
    allowance = advance(walk, Math.min(allowance, 0) + ENTRIES_PER_DISPATCH);
    if (allowance > 0) walk = undefined;
  }

  function check(): void {
    try {
      const state = store.getState();
      advance(compareRecent(), NEW_ENTRIES * 2);
      recordNew(state);
      walkOn(state);
    } catch {
      // An enhancer's `getState`, or a proxy in the state, has thrown. A warning is not worth an error.
      walk = undefined;
      recent = [];
    }
  }

  check();
  store.subscribe(check);
}
