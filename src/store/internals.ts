import type { OpaqueReducer, Store, UnknownAction } from './core/types.js';

// Registered symbols, so that two copies of the package understand each other's stores.
export const INTERNALS: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.store');
export const SERVER_STATE: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.serverState');
export const COPYING: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.copying');

export const RESET = '@@hookdux/reset';
export const ROLLBACK = '@@hookdux/rollback';
export const ADD_SLICE = '@@hookdux/addReducer';
export const REMOVE_SLICE = '@@hookdux/removeReducer';

/** Hears of the store's work. The first reader of the journals installs it. */
export interface Recorder {
  /** The reducer ran. Not every run is news: DevTools replays old actions. */
  noteRun(previous: unknown, action: UnknownAction, state: unknown, reducer: OpaqueReducer): void;
  /** The core reduced an action, and is about to announce it. */
  noteReduced(action: UnknownAction): void;
}

/** What the rest of the package needs from a store made by the main `createStore`. */
export interface Internals {
  isShared: boolean | undefined;
  /** Makes an independent store with the same reducers and options. */
  copy(): EngineStore;
  getStartingState(): unknown;
  recorder?: Recorder;
  /** One token for each mounted Provider that runs this store. */
  holders: Set<unknown>;
  /** Truthy while `onload` is in effect: its clean-up, if it returned one. */
  loaded?: unknown;
}

/** Any Redux store, with the extras that the package's own stores may carry. */
export interface EngineStore extends Store<unknown> {
  [INTERNALS]?: Internals;
  /** The state a server would have rendered, when the browser's is known to differ. */
  [SERVER_STATE]?: () => unknown;
  onload?: ((api: object) => unknown) | undefined;
}

/**
 * `[COPYING]` is true while a Provider's copy is being made. It is global because enhancers
 * are free to drop anything passed through them.
 */
export const ambient = globalThis as { [COPYING]?: boolean };
