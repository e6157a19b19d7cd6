import { withOwnedParts, type Parts } from './parts.js';
import { replay, type Entry } from './replay.js';
import { slicesOf, type Key } from './slices.js';

/** A page hydrates within its first actions. After this many, the log is dropped. */
const MAX_ENTRIES = 100;

/** Works out what a server would have rendered: the state as if nothing had been restored. */
export class ServerState {
  readonly restored = new Set<Key>();
  private cache: { state: unknown; result: unknown } | undefined;

  constructor(
    private readonly parts: Parts,
    /** The actions since the store was made. */
    private log: Entry[] | undefined,
  ) {}

  get isLogging(): boolean {
    return !!this.log;
  }

  append(entries: Entry[]): void {
    this.cache = undefined;
    this.log?.push(...entries);
    if (this.log && this.log.length > MAX_ENTRIES) this.log = undefined;
  }

  from(state: unknown, defaults: unknown): unknown {
    if (this.cache && this.cache.state === state) return this.cache.result;
    let unrestored = defaults;
    try {
      unrestored = replay(this.log ?? [], defaults, defaults);
    } catch {
      // An action relied on the saved state, so no server dispatched it.
    }
    const slices = slicesOf(unrestored, [...this.restored]);
    this.cache = { state, result: withOwnedParts(this.parts, state, slices) };
    return this.cache.result;
  }
}
