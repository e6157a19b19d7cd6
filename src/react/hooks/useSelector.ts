'use client';
// The hook is a context, a ref and `useSyncExternalStore`. The context's value is the handle. The
// ref holds a reader, which hears of each dispatch from the Provider's hub, and tells React.
import * as React from 'react';
import { assertFunction } from '../../redux/errors.js';
import { linkOf, useHandle, type AnyStoreContext } from '../provider/context.js';
import type { Reading } from '../readers/Reading.js';
import { Selection, type Equal, type Select } from '../readers/Selection.js';
import { useReader } from '../readers/useReader.js';
import { hookReading } from './hookReading.js';
import type { UseSelector, UseSelectorOptions } from './hookTypes.js';
import { CheckedSelection } from './selectorChecks.js';
import { withTypes } from './storeHooks.js';

/** Makes a `useSelector` that reads from a custom context. */
export function createSelectorHook(context?: AnyStoreContext): UseSelector {
  return withTypes(function useSelector(
    selector: Select,
    options?: Equal | UseSelectorOptions,
  ): unknown {
    const equal = typeof options === 'function' ? options : options?.equalityFn;
    assertFunction('useSelector', 'the selector', selector);
    assertFunction('useSelector', 'the equality test', equal ?? Object.is);

    const handle = useHandle('useSelector', context);
    const link = linkOf(handle);
    const reading: Reading = link?.hookReading ?? hookReading;
    const reader = useReader(handle, link, reading);
    let selection = reader.findSelection(selector, equal);
    if (!selection) {
      const Kind = process.env.NODE_ENV !== 'production' ? CheckedSelection : Selection;
      // The new selection starts from the value on screen, so an equal result keeps its identity.
      selection = new Kind(selector, equal, reader.shown);
    }
    if (process.env.NODE_ENV !== 'production' && selection instanceof CheckedSelection) {
      const devModeChecks = typeof options === 'function' ? undefined : options?.devModeChecks;
      selection.checks = { ...handle, ...devModeChecks };
    }

    const selected = reading.useValue(handle, reader, selection);
    if (reader.hub.observers) reader.hub.reportRender(reader, selection, selected);
    // eslint-disable-next-line react-hooks/rules-of-hooks -- The condition is fixed for a build.
    if (process.env.NODE_ENV !== 'production') React.useDebugValue(selected);
    return selected;
  });
}

/**
 * Selects a value from the state, and renders the component only when that value changes.
 *
 * @example
 * const count = useSelector((state: State) => state.count);
 */
export const useSelector: UseSelector = /* @__PURE__ */ createSelectorHook();
