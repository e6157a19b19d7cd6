import { hasOwn } from '../redux/objects.js';
import type { Entry, Reads } from './reads.js';
import { isScanMethod, type Predicate, type ScanMethod } from './scans.js';

/** What a view needs from the trial run that it is part of. */
export interface ViewOwner {
  readonly isRecording: boolean;
  /** Counts each time that the selector asks a view something, even what it has asked before. */
  noteTouch(view: View): void;
  /** Counts a read. Returns a view of the value, if the selector is to get one instead. */
  noteRead(view: View, value: unknown): View | undefined;
  scan(view: View, method: ScanMethod, args: unknown[]): unknown;
  /** Says that the view was used in a way that no list of reads describes. */
  giveUp(view: View): void;
}

interface ViewEntry extends Entry {
  below: View | undefined;
  /** What the selector was given. */
  answer: unknown;
  isPresent: boolean;
}

// Toolkit's selectors ask every object whether it is an Immer draft.
const DRAFT = /* @__PURE__ */ Symbol.for('immer-state');

/**
 * The handler of a proxy that stands in for one container, and notes what a selector reads from it.
 * After the run, a proxy that one of the selector's caches has kept acts as the container does,
 * unless it has been released.
 */
export class View implements ProxyHandler<object>, Reads {
  readonly proxy: object;
  readonly entries: ViewEntry[] = [];
  predicate: Predicate | undefined = undefined;
  private isReleased = false;

  constructor(
    private readonly owner: ViewOwner,
    public container: object,
  ) {
    // The target is empty, since a proxy of a frozen object may return only its real entries.
    this.proxy = new Proxy(Array.isArray(container) ? [] : {}, this);
  }

  get(_: object, key: PropertyKey): unknown {
    if (key === DRAFT) return undefined;
    this.owner.noteTouch(this);
    const known = this.entryAt(key);
    if (known) return known.answer;

    const value: unknown = (this.container as Record<PropertyKey, unknown>)[key];
    const isMethod = typeof value === 'function' && !hasOwn(this.container, key);
    if (this.owner.isRecording) {
      if (!isMethod) return this.addEntry(key, value).answer;
      if (isScanMethod(key) && Array.isArray(this.container)) return createScan(this, key);
    }
    this.giveUp();
    return value;
  }

  has(_: object, key: PropertyKey): boolean {
    this.get(_, key);
    // A released array must not look like one with holes, which `every` would find equal to any.
    return this.entryAt(key)?.isPresent ?? (this.isReleased || key in this.container);
  }

  ownKeys(): (string | symbol)[] {
    this.giveUp();
    return Reflect.ownKeys(this.container);
  }

  getOwnPropertyDescriptor(target: object, key: PropertyKey): PropertyDescriptor | undefined {
    this.giveUp();
    const descriptor = Reflect.getOwnPropertyDescriptor(this.container, key);
    // A proxy must agree with its target, which has only an array's `length`.
    const isLength = hasOwn(target, key);
    return (
      descriptor && { ...descriptor, configurable: !isLength, ...(isLength && { writable: true }) }
    );
  }

  getPrototypeOf(): object | null {
    return Reflect.getPrototypeOf(this.container);
  }

  isExtensible(): boolean {
    this.giveUp();
    return true;
  }

  scan(method: ScanMethod, args: unknown[]): unknown {
    return this.owner.scan(this, method, args);
  }

  giveUp(): void {
    this.owner.giveUp(this);
  }

  /** Lets go of the container. The view can then answer only what it has answered before. */
  release(): void {
    this.isReleased = true;
    this.container = Array.isArray(this.container) ? [] : {};
  }

  private entryAt(key: PropertyKey): ViewEntry | undefined {
    for (const entry of this.entries) if (entry.key === key) return entry;
    return undefined;
  }

  private addEntry(key: PropertyKey, value: unknown): ViewEntry {
    const below = this.owner.noteRead(this, value);
    const isPresent = value !== undefined || key in this.container;
    const entry = { key, below, answer: below?.proxy ?? value, isPresent };
    this.entries.push(entry);
    return entry;
  }
}

function createScan(view: View, method: ScanMethod): (...args: unknown[]) => unknown {
  return function (this: unknown[], ...args) {
    if (this === view.proxy) return view.scan(method, args);
    // Another proxy, such as proxy-memoize's, wraps the view and must see each element read.
    view.giveUp();
    return Reflect.apply(Array.prototype[method], this, args);
  };
}
