import type { OpaqueReducer, Store, UnknownAction, Unsubscribe } from './core/types.js';

// Registered symbols, so that two copies of the package understand each other's stores. A number
// stands for the shape of the value: see "Copies of the package" in docs/architecture.md.
export const INTERNALS: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.store.3');
export const SUBSCRIBE_TO_STEPS: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.steps.3');
export const HOLD_DURING: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.hold.3');
export const SERVER_STATE: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.serverState');
export const COPYING: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.copying');

export const RESET = '@@hookdux/reset';
export const ROLLBACK = '@@hookdux/rollback';
export const ADD_SLICE = '@@hookdux/addReducer';
export const REMOVE_SLICE = '@@hookdux/removeReducer';

/** One dispatched action, and what the reducer made of it. */
export interface Step {
  previous: unknown;
  action: UnknownAction;
  state: unknown;
  reducer: OpaqueReducer;
}

/** Called on each notification, with the steps since the last one. Time travel has none. */
export type StepListener = (steps: Iterable<Step>) => void;

/** What the rest of the package needs from a store that has hookdux's members. */
export interface Internals {
  getStartingState(): unknown;
  /** Makes an independent store with the same reducers and options. A shared store has none. */
  copy?: (() => EngineStore) | undefined;
  /** Each step is appended to each of these, and removed again if it is rolled back. */
  journals: Set<Step[]>;
  /** One token for each mounted Provider that runs this store. */
  holders: Set<unknown>;
  /** Set while `onload` is in effect. */
  loaded?: { result: unknown } | undefined;
}

/** Any Redux store, with the extras that the package's own stores may carry. */
export interface EngineStore extends Store<unknown> {
  [INTERNALS]?: Internals;
  [SUBSCRIBE_TO_STEPS]?: (listener: StepListener) => Unsubscribe;
  /** An enhancer beneath the members has this if it must not hear of half a transaction. */
  [HOLD_DURING]?: <Result>(run: () => Result) => Result;
  /** The state a server would have rendered, when the browser's is known to differ. */
  [SERVER_STATE]?: () => unknown;
  onload?: ((api: object) => unknown) | undefined;
}

/**
 * `[COPYING]` is true while a Provider's copy is being made. It is global because enhancers
 * are free to drop anything passed through them.
 */
export const ambient = globalThis as { [COPYING]?: boolean };
