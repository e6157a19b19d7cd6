import type { Slices } from '../store/core/combineReducers.js';

/** A list of the top-level keys that a selector read, with the values it found. */
export interface Read {
  key: string;
  value: unknown;
  next: Read | undefined;
}

/** Past this many keys, filing a selector costs more than running it. */
const MAX_KEYS = 32;

/** The proxy handler for one run of a selector. */
export class ReadRecorder implements ProxyHandler<Slices> {
  reads: Read | undefined;
  /** The selector did something that a list of keys cannot describe. */
  readAll = false;

  get(state: Slices, key: string): unknown {
    const value = state[key];
    let count = 0;
    for (let read = this.reads; read; read = read.next, count++) {
      if (read.key === key) return value;
    }
    if (count < MAX_KEYS) this.reads = { key, value, next: this.reads };
    else this.readAll = true;
    return value;
  }

  has(state: Slices, key: string): boolean {
    this.readAll = true;
    return key in state;
  }

  ownKeys(state: Slices): (string | symbol)[] {
    this.readAll = true;
    return Reflect.ownKeys(state);
  }

  getOwnPropertyDescriptor(state: Slices, key: string): PropertyDescriptor | undefined {
    this.readAll = true;
    return Reflect.getOwnPropertyDescriptor(state, key);
  }
}

export function stillHold(reads: Read | undefined, state: Slices): boolean {
  while (reads && Object.is(state[reads.key], reads.value)) reads = reads.next;
  return !reads;
}

export function haveSameKeys(a: Read | undefined, b: Read | undefined): boolean {
  return a === b || (!!a && a.key === b?.key && haveSameKeys(a.next, b.next));
}
