'use client';
import * as React from 'react';
import { Selection, type Equal, type Selector } from '../../selection/Selection.js';
import { assertFunction } from '../../store/core/errors.js';
import { useHandle, type AnyStoreContext } from '../provider/context.js';
import { withTypes } from './storeHooks.js';
import type { UseSelector, UseSelectorOptions } from './types.js';
import { CheckedSelection } from './selectorChecks.js';
import { useReader, useSelection } from '../useSelection.js';

/** Makes a `useSelector` that reads from a custom context. */
export function createSelectorHook(context?: AnyStoreContext): UseSelector {
  return withTypes(function useSelector(
    selector: Selector,
    options?: Equal | UseSelectorOptions,
  ): unknown {
    const equal = typeof options === 'function' ? options : options?.equalityFn;
    assertFunction('useSelector', 'the selector', selector);
    assertFunction('useSelector', 'the equality test', equal ?? Object.is);

    const handle = useHandle('useSelector', context);
    const reader = useReader(handle);
    let selection = reader.committed;
    if (selection?.selector !== selector || selection.equal !== equal) {
      const Kind = process.env.NODE_ENV !== 'production' ? CheckedSelection : Selection;
      // The new selection starts from the value on screen, so an equal result keeps its identity.
      selection = new Kind(selector, equal, reader.shown);
    }
    if (process.env.NODE_ENV !== 'production') {
      const { devModeChecks } = (options ?? {}) as UseSelectorOptions;
      (selection as CheckedSelection).checks = { ...handle, ...devModeChecks };
    }

    const selected = useSelection(handle, reader, selection);
    React.useDebugValue(selected);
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
