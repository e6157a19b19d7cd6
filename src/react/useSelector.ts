'use client';
import * as React from 'react';
import { Selection } from '../selection/Selection.js';
import type { Subscriber } from '../selection/Subscriber.js';
import { assertFunction } from '../store/core/errors.js';
import { useHandle, type AnyStoreContext } from './context.js';
import { withTypes } from './hooks.js';
import type { EqualityFn, UseSelector, UseSelectorOptions } from './hookTypes.js';
import { checkSelector, type DevModeChecks } from './selectorChecks.js';
import { useSelection, useSubscriber } from './useSelection.js';

type Selector = (state: unknown) => unknown;

const isIdentical = (a: unknown, b: unknown): boolean => a === b;

class SelectorSelection extends Selection {
  private hasValue: boolean;
  /** Development only. */
  declare checks?: Partial<DevModeChecks>;
  declare private wasChecked?: boolean;

  constructor(
    readonly selector: Selector,
    readonly equal: EqualityFn<unknown>,
    { selection, shown }: Subscriber,
  ) {
    super();
    // A new selector that selects something equal keeps the value's identity.
    this.hasValue = !!selection;
    this.value = shown;
  }

  protected select(state: unknown): unknown {
    const { selector } = this;
    const selected = selector(state);
    if (process.env.NODE_ENV !== 'production') {
      const isFirstRun = !this.hasValue && !this.wasChecked;
      this.wasChecked = true;
      checkSelector(selector, this.equal, this.checks!, { state, selected, isFirstRun });
    }
    return selected;
  }

  protected accept(selected: unknown): void {
    if (!this.hasValue || !this.equal(this.value, selected)) this.value = selected;
    this.hasValue = true;
  }
}

/** Makes a `useSelector` that reads from a custom context. */
export function createSelectorHook(context?: AnyStoreContext): UseSelector {
  return withTypes(function useSelector(
    selector: Selector,
    options?: EqualityFn<unknown> | UseSelectorOptions,
  ): unknown {
    const { equalityFn = isIdentical } =
      typeof options === 'function' ? { equalityFn: options } : (options ?? {});
    assertFunction('useSelector', 'the selector', selector);
    assertFunction('useSelector', 'the equality test', equalityFn);

    const handle = useHandle('useSelector', context);
    const subscriber = useSubscriber(handle);
    const committed = subscriber.selection as SelectorSelection | undefined;
    const selection =
      committed?.selector === selector && committed.equal === equalityFn
        ? committed
        : new SelectorSelection(selector, equalityFn, subscriber);
    if (process.env.NODE_ENV !== 'production') {
      selection.checks = { ...handle, ...(options as UseSelectorOptions)?.devModeChecks };
    }

    const selected = useSelection(handle, subscriber, selection);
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
