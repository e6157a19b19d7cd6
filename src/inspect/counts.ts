import { ownValueAt } from '../shared/ownValueAt.js';
import { differingKeys, isEqualCopy } from './changes.js';

/** A table's ids would fill a list of keys without end, and inline memoizers a list of hooks. */
const MAX_ENTRIES = 100;

/** A value must reach at least this many instances at once to count as reaching them all. */
const MANY_INSTANCES = 10;

/** A value that a component renders for: what a hook selects, or a prop that `connect` passes. */
export interface Input {
  kind: 'hook' | 'query' | 'mapped prop' | 'own prop';
  /** The hook's number, or the prop's name. */
  name: string;
  label: string;
  /** Whether the app can keep an equal copy of it from causing a render, and does not yet. */
  canStopCopies: boolean;
}

/** The instances in which an input has taken the same new value, with no dispatch between. */
interface Wave {
  stamp: unknown;
  value: unknown;
  keys: string[];
  size: number;
  /** How many instances there were at the time. */
  instances: number;
}

/** What one hook, or one prop of a connected component, has done in all the instances. */
export class InputCounts {
  changes = 0;
  /** The renders in which no other hook or prop had changed. */
  onlyChanges = 0;
  equalCopies = 0;
  readonly keys = new Map<string, number>();
  /** The waves that reached about every instance, and the changes that they were made of. */
  fullWaves = 0;
  changesInFullWaves = 0;
  private wave: Wave | undefined;

  constructor(public input: Input) {}

  /** Returns whether the new value is only a copy of the old, in a way that the app can mend. */
  noteChange(before: unknown, after: unknown, stamp: unknown, instances: number): boolean {
    this.changes++;
    const isCallback = this.input.kind === 'own prop' && typeof after === 'function';
    if (isCallback || isEqualCopy(before, after)) {
      this.equalCopies++;
      return this.input.canStopCopies;
    }
    const keys = differingKeys(before, after);
    for (const key of keys) {
      const count = this.keys.get(key) ?? 0;
      if (count > 0 || this.keys.size < MAX_ENTRIES) this.keys.set(key, count + 1);
    }
    // No selector can select less than a boolean.
    if (typeof after === 'boolean') return false;
    if (this.wave && !(this.wave.stamp === stamp && isPartOf(this.wave, after, keys)))
      this.endWave();
    this.wave ??= { stamp, value: after, keys, size: 0, instances };
    this.wave.instances = instances;
    this.wave.size++;
    return false;
  }

  endWave(): void {
    const { size = 0, instances = 0 } = this.wave ?? {};
    if (size >= Math.max(MANY_INSTANCES, 0.9 * instances)) {
      this.fullWaves++;
      this.changesInFullWaves += size;
    }
    this.wave = undefined;
  }
}

/** Each instance may build an object or array of its own around the value that they all select. */
function isPartOf({ value, keys }: Wave, after: unknown, changedKeys: string[]): boolean {
  if (Object.is(value, after) || (Array.isArray(after) && isEqualCopy(value, after))) return true;
  const isSame = (key: string, at: number): boolean =>
    key === keys[at] &&
    Object.is(ownValueAt(after as object, key), ownValueAt(value as object, key));
  return keys.length > 0 && keys.length === changedKeys.length && changedKeys.every(isSame);
}

/** What had changed when a component rendered again. */
export interface Cause {
  changed: InputCounts[];
  copied: InputCounts[];
  /** What rendered before it in the same pass. A child comes after its parent, or after a sibling. */
  after: 'nothing' | 'its own kind' | 'another component';
}

/** What all the instances of one component in the source have done. */
export class ComponentCounts {
  /** The instances that have rendered and are still mounted, and the most that there have been. */
  readonly mounted = new Set<object>();
  instances = 0;
  mounts = 0;
  renders = 0;
  runs = 0;
  readonly inputs = new Map<string, InputCounts>();
  /** How many renders each cause has had. A mount has no cause. */
  readonly causes = new Map<string, Cause & { renders: number }>();

  constructor(
    public name: string,
    public file: string | undefined,
    /** A `'selector'` stands for a component that could not be found, and whose other hooks are unknown. */
    readonly kind: 'hooks' | 'connect' | 'selector',
  ) {}

  inputAt(key: string, input: Input): InputCounts {
    const counts = this.inputs.get(key) ?? new InputCounts(input);
    if (this.inputs.size < MAX_ENTRIES) this.inputs.set(key, counts);
    // A query's label gains its endpoint once the query has started.
    counts.input = input;
    return counts;
  }

  noteRender(cause: Cause): void {
    const { changed, copied, after } = cause;
    const name = (inputs: InputCounts[]): string => inputs.map(({ input }) => input.label).join();
    const key = `${after} ${name(changed)} / ${name(copied)}`;
    const counted = this.causes.get(key) ?? { ...cause, renders: 0 };
    counted.renders++;
    if (this.causes.size < MAX_ENTRIES) this.causes.set(key, counted);
  }

  countRenders(hasCause: (cause: Cause) => boolean): number {
    return [...this.causes.values()].reduce(
      (sum, cause) => sum + (hasCause(cause) ? cause.renders : 0),
      0,
    );
  }
}
