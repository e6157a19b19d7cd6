import { NOTHING, Selection } from '../readers/Selection.js';

/** This says how often a development check runs for each `useSelector` call. */
export type DevModeCheckFrequency = 'never' | 'once' | 'always';

export interface DevModeChecks {
  /** Warns of a selector that gives two results for one state. Default: `'once'`. */
  stabilityCheck: DevModeCheckFrequency;
  /** Warns of a selector that returns the whole state. Default: `'once'`. */
  identityFunctionCheck: DevModeCheckFrequency;
}

/**
 * This selection warns of a selector that would render its component on every state change. Only
 * development uses it.
 */
export class CheckedSelection extends Selection {
  checks: Partial<DevModeChecks> = {};
  private isFirstRun = this.result === NOTHING;

  override run(state: unknown): unknown {
    const selected = this.select(state);
    if (this.isDue(this.checks.stabilityCheck)) {
      const selected2 = this.select(state);
      if (!this.areEqual(selected, selected2)) {
        this.warn(
          'gave two different results for one state, which causes needless renders. Memoize it, ' +
            'or pass an equality function such as shallowEqual.',
          { state, selected, selected2 },
        );
      }
    }
    if (this.isDue(this.checks.identityFunctionCheck) && selected === state) {
      this.warn('returned the whole state, so every change renders its component. Select less.');
    }
    this.isFirstRun = false;
    return selected;
  }

  private isDue(frequency: DevModeCheckFrequency = 'once'): boolean {
    return frequency === 'always' || (frequency === 'once' && this.isFirstRun);
  }

  private warn(problem: string, details?: object): void {
    console.warn(`useSelector: ${this.selector!.name || 'an unnamed selector'} ${problem}`, {
      ...details,
      stack: new Error().stack,
    });
  }
}
