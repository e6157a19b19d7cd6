/** How often a development check runs for each `useSelector` call. */
export type DevModeCheckFrequency = 'never' | 'once' | 'always';

export interface DevModeChecks {
  /** Warns of a selector that gives two results for one state. Default: `'once'`. */
  stabilityCheck: DevModeCheckFrequency;
  /** Warns of a selector that returns the whole state. Default: `'once'`. */
  identityFunctionCheck: DevModeCheckFrequency;
}

/** Development only: warns of a selector that would render its component on every change. */
export function checkSelector<Selected>(
  selector: (state: unknown) => Selected,
  equal: (a: Selected, b: Selected) => boolean,
  { stabilityCheck, identityFunctionCheck }: Partial<DevModeChecks>,
  { state, selected, isFirstRun }: { state: unknown; selected: Selected; isFirstRun: boolean },
): void {
  const isDue = (frequency: DevModeCheckFrequency = 'once'): boolean =>
    frequency === 'always' || (frequency === 'once' && isFirstRun);
  const warn = (problem: string, details?: object): void =>
    console.warn(`useSelector: ${selector.name || 'an unnamed selector'} ${problem}`, {
      ...details,
      stack: new Error().stack,
    });

  if (isDue(stabilityCheck)) {
    const selected2 = selector(state);
    if (!equal(selected, selected2)) {
      warn(
        'gave two different results for one state, which causes needless renders. Memoize it, ' +
          'or pass an equality function such as shallowEqual.',
        { state, selected, selected2 },
      );
    }
  }
  if (isDue(identityFunctionCheck) && selected === state) {
    warn('returned the whole state, so every change renders its component. Select less.');
  }
}
