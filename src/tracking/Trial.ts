import { isObject } from '../redux/objects.js';
import type { Containers } from './Containers.js';
import { MAX_READS } from './limits.js';
import { predicateOf, type Predicate, type ScanMethod } from './scans.js';
import { View, type ViewOwner } from './View.js';

/** Thrown through a selector, where a debugger or the selector itself may catch it. */
export const END_OF_TRIAL = /* @__PURE__ */ new Error(
  'hookdux has ended a trial run of this selector. No action is needed.',
);

export interface TrialOptions {
  containers: Containers;
  /** Whether to look inside a value, rather than depend on its identity. */
  mayOpen(value: unknown): boolean;
  /** Whether the trial may be ended by throwing. */
  mayThrow: boolean;
  /** The results of the selector's first scans, which earlier trials have made. */
  scanResults: unknown[];
}

/**
 * One run of a selector on views of the state. It ends in one of three ways: the selector returns,
 * it does something that cannot be tracked, or it makes a scan that no earlier trial has made.
 */
export class Trial implements ViewOwner {
  readonly root: View;
  isRecording = true;
  /** The container that was used in a way that cannot be tracked. */
  untrackable: object | undefined = undefined;
  /** Set if the trial ended at a new scan. */
  newScan: { result: unknown } | undefined = undefined;
  hasThrown = false;
  /** What the selector returned, if it did. */
  result: unknown = undefined;
  /** How often the selector has asked a view below the root something, in this run. */
  touches = 0;
  private views: View[] = [];
  private scannedViews: View[] = [];
  private readCount = 0;
  /** Whether a view was asked something new after the trial. */
  private wasAskedLater = false;

  constructor(
    state: object,
    private options: TrialOptions | undefined,
  ) {
    this.root = this.open(state);
  }

  noteTouch(view: View): void {
    if (view !== this.root) this.touches++;
  }

  /** Prepares another run on the same views, and returns the root's. */
  rewind(): object {
    this.isRecording = true;
    this.touches = 0;
    this.scannedViews = [];
    return this.root.proxy;
  }

  noteRead(view: View, value: unknown): View | undefined {
    const { containers, mayOpen } = this.options!;
    if (++this.readCount > MAX_READS) this.giveUp(view);
    if (!isObject(value)) return undefined;
    // A reducer might mutate this value, and copy only the container that holds it.
    const isSlice = containers.get(view.container)!.kind === 'slices';
    if (!isSlice && !containers.isImmutable(value)) this.untrackable ??= view.container;
    // A container that is reached by a second path would not be `===` to its view.
    this.views.find(({ container }) => container === value)?.giveUp();
    return mayOpen(value) ? this.open(value) : undefined;
  }

  /**
   * A new scan ends the trial. The selector then cannot go on to change a variable that the
   * predicate reads, so the predicate keeps the meaning that it had during the scan.
   */
  scan(view: View, method: ScanMethod, args: unknown[]): unknown {
    const list = view.container as unknown[];
    const run = (): unknown => Reflect.apply(list[method], list, args);
    const predicate = predicateOf(method, args);
    const isTrackable =
      this.isRecording &&
      this.options!.mayThrow &&
      this.scannedViews.length < MAX_READS &&
      !this.isView(args[0]) &&
      !!predicate &&
      this.options!.containers.isScannable(list);
    if (!isTrackable) {
      this.giveUp(view);
      return run();
    }

    const { scanResults } = this.options!;
    const position = this.scannedViews.push(view) - 1;
    if (position < scanResults.length) {
      // The selector may sort what `filter` returns.
      return method === 'filter' ? [...(scanResults[position] as [])] : scanResults[position];
    }
    try {
      this.newScan = { result: run() };
    } catch (error) {
      // The selector may catch its predicate's error, and then depends on the row that caused it.
      this.untrackable ??= list;
      throw error;
    }
    view.predicate = this.guard(predicate);
    return this.stop();
  }

  /** Ending the run here spares a long scan, and keeps its result out of the selector's caches. */
  giveUp(view: View): void {
    if (!this.isRecording) {
      this.wasAskedLater = true;
      return;
    }
    this.untrackable ??= view.container;
    this.isRecording = false;
    if (this.options!.mayThrow) this.stop();
  }

  isView(value: unknown): boolean {
    for (const view of this.views) if (view.proxy === value) return true;
    return false;
  }

  /** The first container that was looked into, other than an object of slices. */
  findOpened(): object | undefined {
    const { containers } = this.options!;
    return this.views.find((view) => containers.get(view.container)!.kind !== 'slices')?.container;
  }

  /** A container whose view led to no element, and so may have been compared or passed on. */
  findUnused(): object | undefined {
    return this.views.find((view) => {
      if (view === this.root || this.scannedViews.includes(view)) return false;
      const isCollection = this.options!.containers.get(view.container)!.kind === 'collection';
      return isCollection ? view.entries.length === 0 : !view.entries.some(({ below }) => below);
    })?.container;
  }

  /** A kept predicate holds on to the trial and its views, so they must not keep the state alive. */
  end(): void {
    this.isRecording = false;
    if (this.newScan) for (const view of this.views) view.release();
    this.options = this.newScan = undefined;
  }

  /** A predicate may read the state too. If it asks a view something new, its answer is void. */
  private guard(predicate: Predicate): Predicate {
    return (element) => predicate(element) || this.wasAskedLater;
  }

  private open(container: object): View {
    const view = new View(this, container);
    this.views.push(view);
    return view;
  }

  private stop(): never {
    this.isRecording = false;
    this.hasThrown = true;
    throw END_OF_TRIAL;
  }
}
