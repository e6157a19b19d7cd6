import type { Containers } from './Containers.js';
import { entryOrMissing, type Reads } from './reads.js';
import { isScanAffected, type Predicate } from './scans.js';

/** One value in the state that a selector's result depends on. */
export interface Dependency {
  readonly key: PropertyKey;
  value: unknown;
  /** Whether the result depends on the value's identity, and not only on what is listed here. */
  isWhole: boolean;
  readonly predicates: Predicate[];
  readonly below: Dependency[];
}

function createDependency(key: PropertyKey, value: unknown): Dependency {
  return { key, value, isWhole: false, predicates: [], below: [] };
}

function addReads(dependency: Dependency, { entries, predicate }: Reads): void {
  if (predicate) dependency.predicates.push(predicate);
  for (const { key: name, below } of entries) {
    // A proxy gets an array index as a string, which is slower to look up than a number.
    const key = typeof name === 'string' && String(Number(name)) === name ? Number(name) : name;
    let entry = dependency.below.find((other) => Object.is(other.key, key));
    if (!entry) {
      entry = createDependency(key, entryOrMissing(dependency.value, key));
      dependency.below.push(entry);
    }
    if (below) addReads(entry, below);
    else entry.isWhole = true;
  }
}

/** Merges what each trial of a probe has read from `state`. */
export function toDependency(trials: Reads[], state: unknown): Dependency {
  const root = createDependency('', state);
  for (const reads of trials) addReads(root, reads);
  return root;
}

function moveTo(dependency: Dependency, value: unknown, containers: Containers): boolean {
  const before = dependency.value;
  if (Object.is(before, value)) return true;
  if (dependency.isWhole || !containers.areComparable(before, value)) return false;
  for (const predicate of dependency.predicates) {
    const changed = containers.changesBetween(before as unknown[], value as unknown[]);
    if (isScanAffected(predicate, changed)) return false;
  }
  dependency.value = value;
  for (const entry of dependency.below) {
    if (!moveTo(entry, entryOrMissing(value, entry.key), containers)) return false;
  }
  return true;
}

/** Whether the selector cannot tell `state` from the last. If so, `root` has moved on to `state`. */
export function isUnchanged(root: Dependency, state: unknown, containers: Containers): boolean {
  try {
    return moveTo(root, state, containers);
  } catch {
    // A getter in the state has thrown. Only a run will tell whether the selector calls it.
    return false;
  }
}
