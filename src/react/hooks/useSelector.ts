'use client';
// The hook is a context, a ref and `useSyncExternalStore`. No effect records which
// render is on screen: React is told of every change, and decides whether to render.
import * as React from 'react';
import { assertFunction } from '../../redux/errors.js';
import type { Unsubscribe } from '../../redux/reduxTypes.js';
import type { Connection } from '../connect/propsSelection.js';
import { withStamp } from '../hub.js';
import { useHandle, type AnyStoreContext, type Handle } from '../provider/context.js';
import { readServerState } from '../provider/hydration.js';
import { hydrationOf, linkOf, type Link } from '../provider/link.js';
import { NOTHING, resultAt, runSelector } from '../selection.js';
import type { Equal, Select, Selection } from '../selection.js';
import type { UseSelector, UseSelectorOptions } from './hookTypes.js';
import { runWithChecks } from './selectorChecks.js';
import { withTypes } from './storeHooks.js';

// Bundlers may read each export of React through a getter, which is slow for every hook's render.
const { useDebugValue, useRef, useSyncExternalStore } = React;

/**
 * React compares a snapshot with the one on screen. If a value suspends and then changes back, React
 * must render again to leave the fallback, so a value that comes back gets a new box.
 */
export interface Snapshot {
  readonly value: unknown;
}

const NO_SNAPSHOT: Snapshot = { value: NOTHING };

/** What one hook call, or one connected component, keeps from render to render. */
export interface Reader {
  readonly link: Link;
  /** Only a connected component has this. */
  connection: Connection | undefined;
  readonly subscribe: (listener: () => void) => Unsubscribe;
  readonly getServerSnapshot: () => Snapshot;
  /** These three are from the last render, whether or not React has committed it. */
  selection: Selection | undefined;
  getSnapshot: (() => Snapshot) | undefined;
  rendered: Snapshot;
  /** The selector that gave `rendered`. */
  renderedSelector: Select | undefined;
  /** What React got last, from any render's selector. A new selector's result is compared with it. */
  lastValue: unknown;
}

function snapshotOf({ rendered }: Reader, value: unknown): Snapshot {
  return Object.is(value, rendered.value) ? rendered : { value };
}

export function reportMountChange(reader: Reader, isMounted: boolean): void {
  for (const observer of reader.link.hub.observers) observer.onMountChange(reader, isMounted);
}

export function createReader(handle: Handle, link: Link): Reader {
  const { hub, parent } = link;
  let checkedAt = hub.readState().stamp;
  const reader: Reader = {
    link,
    connection: undefined,
    subscribe(listener) {
      const unsubscribe = (parent ?? hub).subscribe(listener);
      // React may not look for a change that came while `Activity` hid the component.
      const { stamp } = hub.readState();
      if (checkedAt !== stamp && !parent?.hasRenderComing()) {
        checkedAt = stamp;
        listener();
      }
      reportMountChange(reader, true);
      return () => {
        unsubscribe();
        reportMountChange(reader, false);
      };
    },
    getServerSnapshot() {
      const value = resultAt(reader.selection!, withStamp(hub, readServerState(handle)));
      return (reader.rendered = snapshotOf(reader, value));
    },
    selection: undefined,
    getSnapshot: undefined,
    rendered: NO_SNAPSHOT,
    renderedSelector: undefined,
    lastValue: NOTHING,
  };
  return reader;
}

/**
 * Whether a selector throws because of its new props: every connected ancestor has rendered this state
 * already, and the last render's selector still works on it.
 */
function isDueToNewProps({ link, renderedSelector }: Reader): boolean {
  const { state, stamp } = link.hub.readState();
  for (let { parent } = link; parent; parent = parent.reader.link.parent) {
    const { selection, rendered } = parent.reader;
    if (selection!.seen !== stamp || selection!.result !== rendered.value) return false;
  }
  try {
    renderedSelector!(state);
    return true;
  } catch {
    return false;
  }
}

function selectNow(selection: Selection): unknown {
  const { reader } = selection;
  const { link, rendered } = reader;
  try {
    return resultAt(selection, link.hub.readState());
  } catch (error) {
    // A connected ancestor may be about to remove this component, as a list does with a deleted row.
    // If the component stays, it is told again after that render, and the error surfaces.
    const mayBeRemoved = rendered !== NO_SNAPSHOT && link.parent?.hasRenderComing();
    if (mayBeRemoved && !isDueToNewProps(reader)) return rendered.value;
    throw error;
  }
}

/** The function answers for the store's current state, and never waits for a parent. */
export function createGetSnapshot(selection: Selection): () => Snapshot {
  const { reader } = selection;
  let snapshot = reader.rendered;
  return () => {
    const value = (reader.lastValue = selectNow(selection));
    if (!Object.is(value, snapshot.value)) snapshot = snapshotOf(reader, value);
    return snapshot;
  };
}

/** Notes what a render has got, and returns its value. */
export function finishRender(reader: Reader, snapshot: Snapshot): unknown {
  const selection = reader.selection!;
  for (const observer of reader.link.hub.observers)
    observer.onRender(reader, selection, snapshot.value);
  reader.rendered = snapshot;
  reader.renderedSelector = selection.selector;
  return (reader.lastValue = snapshot.value);
}

function useSnapshot({ subscribe, getSnapshot, getServerSnapshot }: Reader): Snapshot {
  return useSyncExternalStore(subscribe, getSnapshot!, getServerSnapshot);
}

/** Makes a `useSelector` that reads from a custom context. */
export function createSelectorHook(context?: AnyStoreContext): UseSelector {
  return withTypes(function useSelector(
    selector: Select,
    options?: Equal | UseSelectorOptions,
  ): unknown {
    const equal = typeof options === 'function' ? options : options?.equalityFn;
    const handle = useHandle('useSelector', context);
    const link = linkOf(handle);
    const ref = useRef<Reader>(undefined);
    const reader = ref.current?.link === link ? ref.current : createReader(handle, link);
    ref.current = reader;

    const last = reader.selection;
    if (!last || last.selector !== selector || last.equal !== equal) {
      assertFunction('useSelector', 'the selector', selector);
      assertFunction('useSelector', 'the equality test', equal ?? Object.is);
      const run =
        process.env.NODE_ENV !== 'production' ? runWithChecks(handle, options) : runSelector;
      const result = reader.lastValue;
      reader.selection = { reader, selector, equal, run: link.wrapRun(run), result, seen: NOTHING };
      reader.getSnapshot = createGetSnapshot(reader.selection);
    }

    const useReading = link.reading?.useHookSnapshot ?? useSnapshot;
    const value = finishRender(reader, useReading(reader));
    // This is an effect only below a Provider that hydrated.
    const { useCommitNotice } = hydrationOf(handle);
    useCommitNotice();
    useDebugValue(value);
    return value;
  });
}

/**
 * Selects a value from the state, and renders the component only when that value changes.
 *
 * @example
 * const count = useSelector((state: State) => state.count);
 */
export const useSelector: UseSelector = /* @__PURE__ */ createSelectorHook();
