import { hasOwn } from '../store/core/objects.js';
import type { Containers } from './Containers.js';
import type { Find } from './find.js';
import { MAX_READS } from './limits.js';

/** One value that a selector read. It depends on the value's identity, unless it read `below`. */
export interface Read {
  key: PropertyKey;
  value: unknown;
  below?: View | undefined;
}

/** One run of a selector on views. */
export interface Recording {
  containers: Containers;
  mayOpen(value: unknown): boolean;
  views: View[];
  readCount: number;
  /** The container whose view was used in a way that no list of reads describes. */
  culprit?: object | undefined;
  isOver: boolean;
}

// Toolkit's selectors ask every object whether it is a draft.
export const DRAFT = /* @__PURE__ */ Symbol.for('immer-state');

/** Thrown through a selector, where a debugger or the selector itself may catch it. */
export const END_OF_TRIAL = 'hookdux has ended a trial run of this selector. No action is needed.';

let useCount = 0;

/** Rises with each use of any view, so it tells whether a function has one in its closure. */
export const countViewUses = (): number => useCount;

/** Stands in for the root, a collection or a record on the way to one, and notes what is read. */
export class View implements ProxyHandler<object> {
  /** With no instance alive, V8 drops the class's shape and the code optimized for it. */
  static readonly keptAlive = new View({ views: [] } as unknown as Recording, {}, false);

  readonly proxy: object;
  readonly reads: Read[] = [];
  finds: Find[] | undefined = undefined;

  constructor(
    private readonly recording: Recording,
    readonly container: object,
    readonly isCollection: boolean,
  ) {
    // A proxy of a frozen object may return only its real entries, not views of them.
    const needsCopy = !isCollection && !Object.isExtensible(container);
    const target = needsCopy
      ? Object.assign(Array.isArray(container) ? [] : {}, container)
      : container;
    this.proxy = new Proxy(target, this);
    recording.views.push(this);
  }

  get(_: object, key: PropertyKey): unknown {
    useCount++;
    const value: unknown = (this.container as Record<PropertyKey, unknown>)[key];
    if (this.recording.isOver || key === DRAFT) return value;
    if (typeof value === 'function' && !hasOwn(this.container, key)) {
      if (key === 'find' && this.isCollection) return this.find.bind(this);
      this.giveUp();
    }
    const read = this.reads.find((read) => read.key === key) ?? this.addRead(key, value);
    return read.below?.proxy ?? value;
  }

  has(target: object, key: PropertyKey): boolean {
    this.giveUp();
    return Reflect.has(target, key);
  }

  ownKeys(target: object): (string | symbol)[] {
    this.giveUp();
    return Reflect.ownKeys(target);
  }

  getOwnPropertyDescriptor(target: object, key: PropertyKey): PropertyDescriptor | undefined {
    this.giveUp();
    return Reflect.getOwnPropertyDescriptor(target, key);
  }

  private addRead(key: PropertyKey, value: unknown): Read {
    const { recording } = this;
    const { containers, views } = recording;
    const read: Read = { key, value, below: undefined };
    if (++recording.readCount > MAX_READS) this.giveUp();
    // Below the root, a reducer might mutate this value and copy only the container.
    if (this !== views[0] && !containers.isImmutable(value)) recording.culprit ??= this.container;
    // Reached by a second path, it would not be `===` to its view.
    views.find((view) => view.container === value)?.giveUp();
    if (!this.isCollection && recording.mayOpen(value)) {
      read.below = new View(recording, value as object, containers.get(value)!.isCollection);
    }
    this.reads.push(read);
    return read;
  }

  private find(predicate: Find['predicate'], ...rest: unknown[]): unknown {
    const { containers } = this.recording;
    const list = this.container as unknown[];
    const about = containers.get(list)!;
    about.isImmutable ??= [list, ...list].every((part) => containers.isImmutable(part));
    if (!about.isImmutable || predicate.length !== 1 || rest.length > 0) this.giveUp();

    const usesBefore = useCount;
    const found = list.find(predicate);
    if (useCount !== usesBefore) this.giveUp();
    (this.finds ??= []).push({ predicate, found });
    return found;
  }

  /**
   * Ends the run, which spares a long scan and keeps its result out of the selector's caches.
   * Once the run is over, a view that a cache has kept acts as its container does.
   */
  private giveUp(): void {
    useCount++;
    if (this.recording.isOver) return;
    this.recording.culprit ??= this.container;
    throw END_OF_TRIAL;
  }
}
