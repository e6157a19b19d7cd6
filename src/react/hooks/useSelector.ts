'use client';
// The hook is a context, a ref and `useSyncExternalStore`. The context's value is the handle.
// The ref holds a reader, which gives React its callbacks, and hears of each dispatch from the
// Provider's hub. The rest of the path is in that reader, HookSubscriber.ts.
import * as React from 'react';
import { Selection, type Equal, type Select } from '../readers/Selection.js';
import { assertFunction } from '../../redux/errors.js';
import { linkOf, useHandle, useReader, type AnyStoreContext } from '../provider/context.js';
import { selectOnServer } from '../provider/hydration.js';
import { HookSubscriber } from './HookSubscriber.js';
import { CheckedSelection } from './selectorChecks.js';
import { withTypes } from './storeHooks.js';
import type { UseSelector, UseSelectorOptions } from './hookTypes.js';

const { useInsertionEffect, useSyncExternalStore } = React;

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
    const reader = useReader(handle, link, HookSubscriber);
    let selection = reader.findSelection(selector, equal);
    if (!selection) {
      const Kind = process.env.NODE_ENV !== 'production' ? CheckedSelection : Selection;
      // The new selection starts from the value on screen, so an equal result keeps its identity.
      selection = new Kind(selector, equal, reader.shown);
    }
    if (process.env.NODE_ENV !== 'production') {
      const { devModeChecks } = (options ?? {}) as UseSelectorOptions;
      (selection as CheckedSelection).checks = { ...handle, ...devModeChecks };
    }

    /* eslint-disable react-hooks/rules-of-hooks -- Each condition is fixed for a Provider or a build. */
    let selected: unknown;
    if (link?.reading) {
      // Only ConcurrentProvider has its own way of reading.
      selected = link.reading.useValue(handle, reader, selection);
    } else {
      const render = reader.startRender(selection);
      selected = render.value = useSyncExternalStore(reader.subscribe, render.getSnapshot, () =>
        selectOnServer(handle, reader.hub, render.selection),
      );
      if (link?.hydration) useInsertionEffect(link.hydration.endRender, [link.hydration]);
    }
    if (process.env.NODE_ENV !== 'production') React.useDebugValue(selected);
    /* eslint-enable react-hooks/rules-of-hooks */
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
