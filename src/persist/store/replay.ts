// An action may be dispatched before the saved slices that it concerns are in the store: during a
// slow read, or as a lazy slice arrives. Replaying it on them gives the state that it would have led to.
import { REPLACE } from '../../redux/actions.js';
import type { OpaqueReducer, UnknownAction } from '../../redux/reduxTypes.js';
import { ADD_SLICE, RESET, type Step } from '../../shared/internals.js';
import { changesReducers } from '../../store/members/transaction.js';
import { changedSlices, hasSlice, sliceOf, slicesOf, WHOLE, withSlices } from '../slices.js';
import type { Key, SliceMap } from '../slices.js';

/** All that a store would save. */
export interface Memory {
  state: unknown;
  /** The saved slices that have no reducer. The state holds them too, if its reducer keeps them. */
  parked: SliceMap;
  /** The slices that have had a reducer at work on them, and still have one. */
  activeKeys: Set<Key>;
}

/** An action to replay, and the slices whose reducers came or went with it. */
export interface LogEntry {
  action: UnknownAction;
  reducer: OpaqueReducer;
  added: Key[];
  removed: Key[];
}

/** The slices that have changed, each with the value that it had before. */
export type PreviousValues = SliceMap;

/** The actions that a replay has left out, each with what it threw. */
export type LeftOut = Map<UnknownAction, unknown>;

export const copyMemory = ({ state, parked, activeKeys }: Memory): Memory => ({
  state,
  parked: new Map(parked),
  activeKeys: new Set(activeKeys),
});

export const savedSliceOf = ({ state, parked }: Memory, key: Key): unknown =>
  parked.has(key) ? parked.get(key) : sliceOf(state, key);

/** Describes a step, and brings `activeKeys` up to date. `reducerKeys` are the slices of today. */
export function toLogEntry(step: Step, activeKeys: Set<Key>, reducerKeys: Key[]): LogEntry {
  const { previous, action, state, reducer } = step;
  const isAnnounced = (key: Key): boolean =>
    action.type === ADD_SLICE ? (action.keys as Key[]).includes(key) : changesReducers(action);
  const added = reducerKeys.filter(
    (key) =>
      !activeKeys.has(key) &&
      hasSlice(state, key) &&
      (!hasSlice(previous, key) || isAnnounced(key)),
  );
  const removed = changesReducers(action)
    ? [...activeKeys].filter((key) => !hasSlice(state, key))
    : [];
  for (const key of added) activeKeys.add(key);
  for (const key of removed) activeKeys.delete(key);
  return { action, reducer, added, removed };
}

/** Moves `memory` on to `state`, which `entries` led to, and adds to `previous`. */
export function advance(
  memory: Memory,
  state: unknown,
  entries: LogEntry[],
  previous: PreviousValues,
): void {
  const { parked } = memory;
  const lastReset = entries.map(({ action }) => resetsAll(action)).lastIndexOf(true);
  const noteChange = (key: Key): void => {
    if (!previous.has(key)) previous.set(key, savedSliceOf(memory, key));
    parked.delete(key);
  };

  // A slice that loses its reducer stays saved, until everything is reset.
  if (lastReset >= 0) [...parked.keys()].forEach(noteChange);
  const mayPark = lastReset < 0 && entries.some(({ action }) => changesReducers(action));
  for (const key of changedSlices(memory.state, state)) {
    if (!mayPark || hasSlice(state, key)) noteChange(key);
    else if (!parked.has(key)) parked.set(key, sliceOf(memory.state, key));
  }
  memory.state = state;
}

function resetsAll({ type, keys }: UnknownAction): boolean {
  return type === RESET && (keys as []).length === 0;
}

/** The reducers are today's, so they also make slices that `memory` does not have yet. */
export function withoutInactive(
  state: unknown,
  { activeKeys }: Memory,
  reducerKeys: Key[],
): unknown {
  const inactive = reducerKeys.filter(
    (key) => key !== WHOLE && !activeKeys.has(key) && hasSlice(state, key),
  );
  return withSlices(state, slicesOf({}, inactive));
}

/**
 * Applies `entries` to `memory`, and returns what they changed. `startSlice` gives the value that a
 * slice starts from when its reducer is added. An action that throws is left out, and added to `leftOut`.
 */
export function replay(
  memory: Memory,
  entries: LogEntry[],
  reducerKeys: Key[],
  startSlice: (key: Key) => unknown,
  leftOut?: LeftOut,
): PreviousValues {
  const previous: PreviousValues = new Map();
  const { activeKeys, parked } = memory;
  memory.state = withoutInactive(memory.state, memory, reducerKeys);
  for (const entry of entries) {
    for (const key of entry.added) {
      memory.state = withSlices(memory.state, new Map([[key, startSlice(key)]]));
      activeKeys.add(key);
      parked.delete(key);
    }
    for (const key of entry.removed) activeKeys.delete(key);
    let { state } = memory;
    try {
      state = entry.reducer(state, entry.action);
    } catch (error) {
      // If the reducer throws whatever the action, the state is at fault, and the replay fails.
      entry.reducer(state, { type: REPLACE });
      leftOut?.set(entry.action, error);
    }
    advance(memory, withoutInactive(state, memory, reducerKeys), [entry], previous);
  }
  return previous;
}
