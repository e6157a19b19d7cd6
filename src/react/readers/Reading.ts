import type { Handle } from '../provider/context.js';
import type { Hub } from './Hub.js';
import type { Parent, Reader } from './Reader.js';
import type { Selection } from './Selection.js';

/**
 * A way for components to read the state. The hooks and `connect` each have a default one, built on
 * `useSyncExternalStore`. A Provider may put others in its context.
 */
export interface Reading<Kind extends Reader = Reader> {
  /** `previous` is the component's reader for an earlier store or parent. */
  createReader(hub: Hub, parent: Parent | undefined, previous: Kind | undefined): Kind;
  /** Gives a component the value of `selection`, and renders it again when that changes. */
  useValue<Value>(handle: Handle, reader: Kind, selection: Selection<Value>): Value;
}

export interface ConnectReading<Kind extends Parent = Parent> extends Reading<Kind> {
  /** How deeply connected components may nest, and still each wait for its parent to commit. */
  maxWaitingDepth: number;
}
