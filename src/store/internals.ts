import type { OpaqueReducer, Store, UnknownAction } from './core/types.js';

// Registered symbols, so that two copies of the package understand each other's stores.
export const INTERNALS: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.internals');
export const SERVER_STATE: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.serverState');
export const COPYING: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.copying');

export const RESET = '@@hookdux/reset';
export const ROLLBACK = '@@hookdux/rollback';
export const ADD_SLICE = '@@hookdux/addReducer';
export const REMOVE_SLICE = '@@hookdux/removeReducer';

/** One action, and what the reducer made of it. */
export interface Step {
  previous: unknown;
  action: UnknownAction;
  state: unknown;
  reducer: OpaqueReducer;
}

/** What the rest of the package needs from a store made by the main `createStore`. */
export interface Internals {
  shared: boolean | undefined;
  /** Makes an independent store with the same reducers and options. */
  copy(): EngineStore;
  getStartingState(): unknown;
  /** Every step is appended to each of these. Their owners empty them. */
  journals: Set<Step[]>;
  /** One token for each mounted Provider that runs this store. */
  holders: Set<unknown>;
  /** Set while `onload` is in effect: to its clean-up if it returned one. */
  loaded?: boolean | (() => void);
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
