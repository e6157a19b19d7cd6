import type { OpaqueReducer, Store, UnknownAction, Unsubscribe } from '../redux/reduxTypes.js';

// These symbols are registered, so that two installed copies of the package understand each other's
// stores. The number in a name is the version of the value's shape: see "A dispatch" in
// docs/architecture.md.
export const INTERNALS: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.store.4');
export const SUBSCRIBE_TO_STEPS: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.steps.3');
export const HOLD_DURING: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.hold.3');
export const SERVER_STATE: unique symbol = /* @__PURE__ */ Symbol.for('hookdux.serverState');

export const RESET = '@@hookdux/reset';
export const ROLLBACK = '@@hookdux/rollback';
export const ADD_SLICE = '@@hookdux/addReducer';
export const REMOVE_SLICE = '@@hookdux/removeReducer';

/** A step records one dispatched action, with the state before and after the reducer ran. */
export interface Step {
  previous: unknown;
  action: UnknownAction;
  state: unknown;
  reducer: OpaqueReducer;
  /** redux-persist's reducer saves whatever it returns, so it must not run on another state. */
  isSavedByReducer?: boolean;
}

/**
 * A step listener is called on each notification, with the steps since the previous one. Time
 * travel in DevTools notifies with no steps.
 */
export type StepListener = (steps: Iterable<Step>) => void;

/**
 * The rest of the package reaches into a store through this object. A store has one if it comes
 * from hookdux's `createStore` or has `hookduxEnhancer`.
 */
export interface Internals {
  getStartingState(): unknown;
  forgetPreloaded(): void;
  usesReduxPersist(): boolean;
  /**
   * A journal is a list of steps, kept by a transaction or a step listener. The store appends each
   * step to every journal, and removes the step again if it is rolled back.
   */
  journals: Set<Step[]>;
}

/** This type is any Redux store, with the optional extras that hookdux's own stores carry. */
export interface EngineStore extends Store<unknown> {
  [INTERNALS]?: Internals;
  [SUBSCRIBE_TO_STEPS]?: (listener: StepListener) => Unsubscribe;
  /**
   * A transaction runs inside this function. An enhancer beneath hookdux's own layers provides it
   * if that enhancer must not act on the state of a half-finished transaction.
   */
  [HOLD_DURING]?: <Result>(run: () => Result) => Result;
  /** Returns the state that a server would have rendered, if the browser's is known to differ. */
  [SERVER_STATE]?: () => unknown;
  onload?: ((api: object) => unknown) | undefined;
}

export function holdDuring<Result>(store: EngineStore, run: () => Result): Result {
  return store[HOLD_DURING] ? store[HOLD_DURING](run) : run();
}
