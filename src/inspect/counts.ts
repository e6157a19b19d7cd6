import { differingKeys, isEqualCopy } from './changes.js';

/** A table's ids would fill a list of keys without end, and inline memoizers a list of hooks. */
const MAX_ENTRIES = 100;

/** What one hook, or one mapped prop, has done in all the instances of a component. */
export class InputCounts {
  changes = 0;
  /** The renders in which no other hook or mapped prop had changed. */
  onlyChanges = 0;
  equalCopies = 0;
  readonly keys = new Map<string, number>();

  constructor(
    public label: string,
    /** Says how the app can compare it with `shallowEqual`, if it can and does not yet. */
    readonly takesShallowEqual: 'as a hook' | 'as a prop' | undefined,
  ) {}

  noteChange(before: unknown, after: unknown): void {
    this.changes++;
    if (isEqualCopy(before, after)) this.equalCopies++;
    for (const key of differingKeys(before, after)) {
      const count = this.keys.get(key) ?? 0;
      if (count > 0 || this.keys.size < MAX_ENTRIES) this.keys.set(key, count + 1);
    }
  }
}

/** What all the instances of one component in the source have done. */
export class ComponentCounts {
  instances = 0;
  renders = 0;
  /** The renders in which no hook or mapped prop had changed. A mount is not one of them. */
  unchanged = 0;
  /** Those of them that came just after another component's render, as a child's do. */
  unchangedAfterOthers = 0;
  readonly inputs = new Map<string, InputCounts>();

  constructor(
    public name: string,
    public file: string | undefined,
    /** A `'selector'` stands for a component that could not be found, and whose other hooks are unknown. */
    readonly kind: 'hooks' | 'connect' | 'selector',
  ) {}

  inputAt(
    key: string,
    label: string,
    takesShallowEqual: InputCounts['takesShallowEqual'],
  ): InputCounts {
    const input = this.inputs.get(key) ?? new InputCounts(label, takesShallowEqual);
    if (this.inputs.size < MAX_ENTRIES) this.inputs.set(key, input);
    return Object.assign(input, { label });
  }
}
