import { Selection, NOTHING } from './Selection.js';

export type Selector = (state: unknown) => unknown;
export type Equal = (previous: unknown, next: unknown) => boolean;

/** What a hook selects. It keeps its value for as long as the new ones are equal. */
export class SelectorSelection extends Selection {
  constructor(
    readonly selector: Selector,
    readonly equal: Equal,
    previous: unknown,
  ) {
    super();
    this.result = previous;
  }

  protected select(state: unknown): unknown {
    const { selector } = this;
    return selector(state);
  }

  protected accept(result: unknown): void {
    if (this.result === NOTHING || !this.equal(this.result, result)) this.result = result;
  }
}
