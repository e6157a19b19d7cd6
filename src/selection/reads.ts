import { isObject, isPlainObject } from '../store/core/objects.js';
import type { Slices } from '../store/core/slices.js';
import { MAX_KEYS } from './limits.js';

/** A list of the top-level keys that a selector read, with the values it found. */
export interface Read {
  /** Undefined only in `EVERYTHING`. */
  sliceKey: string;
  sliceValue?: unknown;
  earlier?: Read | undefined;
}

/** Stands for the reads of a listener that must hear every dispatch. */
export const EVERYTHING = {} as Read;

/** Watches one run of a selector. */
export class ReadRecorder implements ProxyHandler<Slices> {
  /** With no instance alive, V8 drops the class's shape and the code optimized for it. */
  static readonly keptAlive = new ReadRecorder({});

  readonly proxy: Slices;
  /** The selector did something that a list of keys cannot describe. */
  readAll = false;
  reads: Read | undefined = undefined;

  constructor(state: Slices) {
    this.proxy = new Proxy(state, this);
  }

  get(state: Slices, key: string): unknown {
    const slice = state[key];
    let count = 0;
    for (let read = this.reads; read; read = read.earlier, count++) {
      if (read.sliceKey === key) return slice;
    }
    if (count < MAX_KEYS) this.reads = { sliceKey: key, sliceValue: slice, earlier: this.reads };
    else this.readAll = true;
    return slice;
  }

  has(state: Slices, key: string): boolean {
    this.readAll = true;
    return Reflect.has(state, key);
  }

  ownKeys(state: Slices): (string | symbol)[] {
    this.readAll = true;
    return Reflect.ownKeys(state);
  }

  getOwnPropertyDescriptor(state: Slices, key: string): PropertyDescriptor | undefined {
    this.readAll = true;
    return Reflect.getOwnPropertyDescriptor(state, key);
  }

  /**
   * Whether `result` might keep the proxy, directly or in a closure, looking `depth` levels down.
   * A slice cannot, nor can anything that it shares with `other`, the result of another run.
   */
  mayEscape(result: unknown, other: unknown, depth: number): boolean {
    if (result === other || !(isObject(result) || typeof result === 'function')) return false;
    for (let read = this.reads; read; read = read.earlier) {
      if (read.sliceValue === result) return false;
    }
    if (result === this.proxy || !depth || !(isPlainObject(result) || Array.isArray(result))) {
      return true;
    }
    // `ownKeys` is slow, and props, the one level of the common case, have no hidden keys.
    for (const key of (depth > 1 ? Reflect.ownKeys : Object.keys)(result) as string[]) {
      if (this.mayEscape((result as Slices)[key], (other as Slices)?.[key], depth - 1)) return true;
    }
    return false;
  }
}

export function haveSameKeys(a: Read | undefined, b: Read | undefined): boolean {
  return a && b ? a.sliceKey === b.sliceKey && haveSameKeys(a.earlier, b.earlier) : a === b;
}
