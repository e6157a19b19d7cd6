import { ownValueAt } from '../shared/ownValueAt.js';
import { differingKeys, isEqualCopy } from './changes.js';

/** A table's ids would fill a list of keys without end, and inline memoizers a list of hooks. */
const MAX_ENTRIES = 100;

/** How the app can keep an equal copy of this value from causing a render, if it can and does not yet. */
export type CopyRemedy = 'in the hook' | 'in connect' | 'in the parent' | undefined;

/** The instances in which one dispatch has given an input the same new value. */
interface Wave {
  stamp: unknown;
  value: unknown;
  keys: string[];
  size: number;
}

/** What one hook, or one prop of a connected component, has done in all the instances. */
export class InputCounts {
  changes = 0;
  /** The renders in which no other hook or prop had changed. */
  onlyChanges = 0;
  equalCopies = 0;
  readonly keys = new Map<string, number>();
  /** How many waves there have been of each size. */
  readonly waves = new Map<number, number>();
  private wave: Wave | undefined;

  constructor(
    public label: string,
    /** The selector's name or source, or the prop's name. */
    readonly source: string,
    readonly copyRemedy: CopyRemedy,
  ) {}

  /** Returns whether the new value is only a copy of the old, in a way that the app can mend. */
  noteChange(before: unknown, after: unknown, stamp: unknown): boolean {
    this.changes++;
    const isCallback = this.copyRemedy === 'in the parent' && typeof after === 'function';
    if (isCallback || isEqualCopy(before, after)) {
      this.equalCopies++;
      return !!this.copyRemedy;
    }
    const keys = differingKeys(before, after);
    for (const key of keys) {
      const count = this.keys.get(key) ?? 0;
      if (count > 0 || this.keys.size < MAX_ENTRIES) this.keys.set(key, count + 1);
    }
    if (this.wave?.stamp !== stamp) this.endWave();
    this.wave ??= { stamp, value: after, keys, size: 0 };
    if (isPartOf(this.wave, after, keys)) this.wave.size++;
    return false;
  }

  endWave(): void {
    if (this.wave) this.waves.set(this.wave.size, (this.waves.get(this.wave.size) ?? 0) + 1);
    this.wave = undefined;
  }
}

/** Each instance may build an object of its own around the value that they all select. */
function isPartOf({ value, keys }: Wave, after: unknown, changedKeys: string[]): boolean {
  if (Object.is(value, after)) return true;
  const isSame = (key: string, at: number): boolean =>
    key === keys[at] &&
    Object.is(ownValueAt(after as object, key), ownValueAt(value as object, key));
  return keys.length > 0 && keys.length === changedKeys.length && changedKeys.every(isSame);
}

/** What had changed when a component rendered again. */
export interface Cause {
  changed: InputCounts[];
  copied: InputCounts[];
  /** Whether it came just after another component's render, as a child's does. */
  isAfterOthers: boolean;
}

/** What all the instances of one component in the source have done. */
export class ComponentCounts {
  /** The instances that have rendered and are still mounted, and the most that there have been. */
  mounted = 0;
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

  inputAt(key: string, ...input: ConstructorParameters<typeof InputCounts>): InputCounts {
    const counts = this.inputs.get(key) ?? new InputCounts(...input);
    if (this.inputs.size < MAX_ENTRIES) this.inputs.set(key, counts);
    return Object.assign(counts, { label: input[0] });
  }

  noteRender(cause: Cause): void {
    const { changed, copied, isAfterOthers } = cause;
    const name = (inputs: InputCounts[]): string => inputs.map(({ label }) => label).join();
    const key = `${isAfterOthers} ${name(changed)} / ${name(copied)}`;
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
