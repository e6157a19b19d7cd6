import { callSelector, keepIfEqual, NOTHING, type Equal, type Run } from '../selection.js';

/** This says how often a development check runs for each `useSelector` call. */
export type DevModeCheckFrequency = 'never' | 'once' | 'always';

export interface DevModeChecks {
  /** Warns of a selector that gives two results for one state. Default: `'once'`. */
  stabilityCheck: DevModeCheckFrequency;
  /** Warns of a selector that returns the whole state. Default: `'once'`. */
  identityFunctionCheck: DevModeCheckFrequency;
}

/**
 * Runs a selector, and warns if it would render its component on every state change. Only development
 * uses this. The hook's options go before the Provider's.
 */
export function runWithChecks(
  defaults: Partial<DevModeChecks>,
  options: Equal | { devModeChecks?: Partial<DevModeChecks> } | undefined,
): Run {
  const checks = { ...defaults, ...(typeof options === 'function' ? {} : options?.devModeChecks) };
  return (selection, { state }) => {
    const { selector, equal, result } = selection;
    const isDue = (frequency: DevModeCheckFrequency = 'once'): boolean =>
      frequency === 'always' || (frequency === 'once' && result === NOTHING);
    const warn = (problem: string, details?: object): void =>
      console.warn(`useSelector: ${selector.name || 'an unnamed selector'} ${problem}`, {
        ...details,
        stack: new Error().stack,
      });

    const selected = callSelector(selection, state);
    if (isDue(checks.stabilityCheck)) {
      const selected2 = selector(state);
      if (!(equal ?? Object.is)(selected, selected2)) {
        warn(
          'gave two different results for one state, which causes needless renders. Memoize it, ' +
            'or pass an equality function such as shallowEqual.',
          { state, selected, selected2 },
        );
      }
    }
    if (isDue(checks.identityFunctionCheck) && selected === state) {
      warn('returned the whole state, so every change renders its component. Select less.');
    }
    return keepIfEqual(selection, selected);
  };
}
