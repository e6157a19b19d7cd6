// How a dispatch reaches a component:
//
// 1. The hub hears the store, and walks its index (readIndex.ts) wherever the state's identity has
//    changed. Each reader whose reads changed leaves the index, and joins those who hear everything.
// 2. The hub wakes those. Each waits for its connected ancestors (Subscriber.ts), runs its selector
//    on the real state (Reader.ts), and asks React for a render if the value is new.
// 3. A reader that keeps waking for nothing earns a probe (probe.ts), which learns what its
//    selector reads. It is then filed in the index, and skipped until one of those values changes.
import { isPlainObject } from '../store/core/objects.js';
import type { Store, Unsubscribe } from '../store/core/types.js';
import { auditSome, type Auditable } from './audit.js';
import { Containers } from './Containers.js';
import { MAX_REPLACED_SLICES, PROBES_PER_DISPATCH } from './limits.js';
import { Place } from './readIndex.js';
import { NOTHING, type Snapshot } from './Selection.js';
import type { Read } from './View.js';

/** `true` looks below a top-level key only through frozen objects, and `'deep'` through any. */
export type Tracking = boolean | 'deep';

export interface Listener {
  wake(): void;
}

/** A listener that can be filed in the index. */
export interface Fileable extends Listener, Auditable {
  /** Leaves the index, by way of `Hub.unfile`. */
  forgetReads(): void;
}

/** The one store listener of a Provider. */
export class Hub implements Snapshot {
  /** The state as of the last `refresh`. */
  state: unknown = NOTHING;
  stamp: unknown = undefined;
  /** Counts the changes of state. */
  version = 0;
  probesLeft = 0;
  readonly containers: Containers;
  /** Those that hear every dispatch. */
  readonly unfiled = new Set<Listener>();
  readonly filed = new Set<Fileable>();
  readonly index = new Place<Fileable>(undefined);
  private unsubscribe: Unsubscribe | undefined;
  private holdCount = 0;

  constructor(
    private readonly store: Pick<Store<unknown>, 'getState' | 'subscribe'>,
    readonly tracking: Tracking,
  ) {
    this.containers = new Containers(tracking === 'deep');
  }

  readonly notify = (): void => {
    this.refresh();
    const isSweeping = this.containers.replacedSlices > MAX_REPLACED_SLICES;
    this.probesLeft = isSweeping ? 0 : PROBES_PER_DISPATCH;
    for (const listener of this.unfiled) listener.wake();
    if (process.env.NODE_ENV !== 'production') auditSome(this.filed);
  };

  /** Catches up with the store. A render may need that before the store announces a change. */
  refresh(): void {
    const before = this.state;
    const state = this.store.getState();
    if (Object.is(before, state)) return;
    this.state = state;
    // Storing a young object in every selection would be far slower than this.
    this.stamp = Symbol();
    this.version++;
    if (!this.tracking || before === NOTHING) return;

    const affected: Fileable[] = [];
    if (isPlainObject(state)) {
      this.containers.survey(isPlainObject(before) ? before : undefined, state, this.version);
      this.index.update(state, this.containers, affected);
    } else {
      this.index.value = state;
      this.filed.forEach((reader) => affected.push(reader));
    }
    for (const reader of affected) reader.forgetReads();
  }

  /** A state that the store does not hold is its own stamp. */
  snapshotOf(state: unknown): Snapshot {
    this.refresh();
    return { state, stamp: Object.is(state, this.state) ? this.stamp : state };
  }

  add(listener: Listener): void {
    this.hold();
    this.unfiled.add(listener);
  }

  /** `listener` must not be filed. */
  remove(listener: Listener): void {
    if (this.unfiled.delete(listener)) this.release();
  }

  /** The hub listens to the store while anything holds it. */
  hold(): void {
    if (this.holdCount++ === 0) this.unsubscribe = this.store.subscribe(this.notify);
  }

  release(): void {
    // A stub store in a test may have returned nothing.
    if (--this.holdCount === 0) this.unsubscribe?.();
  }

  file(reader: Fileable, reads: Read[]): Place<Fileable>[] {
    const places: Place<Fileable>[] = [];
    this.index.add(reader, reads, places);
    this.unfiled.delete(reader);
    this.filed.add(reader);
    // An array that has grown keeps room for more.
    return places.slice();
  }

  unfile(reader: Fileable, places: Place<Fileable>[]): void {
    for (const place of places) place.remove(reader);
    this.filed.delete(reader);
    this.unfiled.add(reader);
  }
}
