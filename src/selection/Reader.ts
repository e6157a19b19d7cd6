import { isObject } from '../store/core/objects.js';
import type { Container } from './Containers.js';
import type { Fileable, Hub } from './Hub.js';
import { BACKOFF, FIRST_PATIENCE, MAX_PATIENCE, PAYOFF } from './limits.js';
import { findReads } from './probe.js';
import { readSame, type Place } from './readIndex.js';
import { NOTHING, type Selection } from './Selection.js';
import type { Read } from './View.js';

/** One component's place at a hub. Keeps its selection up to date, and learns when it need not. */
export abstract class Reader implements Fileable {
  /** The selection that follows the hub's state. */
  selection: Selection | undefined = undefined;
  /** The value on screen. */
  shown: unknown = NOTHING;
  protected isListening = false;
  /** Where it is filed. With none, it hears every dispatch. */
  protected places: Place<Fileable>[] | undefined = undefined;
  /** The hub's versions at the last commit, and when it was last filed. */
  private committedAt = 0;
  private filedAt = 0;
  /** It is probed when it has run for nothing `patience` times in a row. */
  private idleRuns = 0;
  private patience = FIRST_PATIENCE;
  /** Looking inside its slices has failed, and is not tried again while they serve. */
  private staysShallow = false;
  /** The state that an object result came from, while it is not filed. */
  private basis: unknown = undefined;

  constructor(readonly hub: Hub) {}

  /** The selection of the last commit, which the next render starts from. */
  abstract get committed(): Selection | undefined;
  abstract wake(): void;
  abstract isHeldBack(): boolean;

  /** Starts to follow `selection`. What was learnt of another one is void. */
  protected follow(selection: Selection): void {
    this.committedAt = this.hub.version;
    if (selection !== this.selection) {
      this.forgetReads();
      this.idleRuns = 0;
      this.staysShallow = false;
      this.basis = undefined;
      this.selection = selection;
    }
    this.keepBasis();
  }

  protected listen(): void {
    if (this.isListening) return;
    this.isListening = true;
    this.hub.add(this);
    this.keepBasis();
  }

  protected stopListening(): void {
    this.isListening = false;
    this.basis = undefined;
    this.forgetReads();
    this.hub.remove(this);
  }

  /** The value for the hub's state. Never called in render, as it may probe. */
  protected read(): unknown {
    const { hub } = this;
    const selection = this.selection!;
    if (this.places || selection.seen === hub.stamp) return selection.value();
    if (!hub.tracking || !selection.isTrackable) return selection.valueAt(hub);

    const next = selection.run(hub.state);
    const isSame = selection.matches(next);
    if (isSame) this.idleRuns++;
    else this.idleRuns = 0;
    const reads = isSame ? this.probeIfEarned(next) : this.probeIfCopy(next);
    selection.accept(next, isSame || !!reads, hub.stamp);

    const value = selection.value();
    // One that awaits a render goes on hearing everything, in case that render has suspended.
    if (reads && Object.is(value, this.shown)) this.file(reads);
    this.keepBasis();
    return value;
  }

  /**
   * An error gives a value like no other, and so leads to a render. The component may unmount
   * first. If not, it throws there.
   */
  protected readOrFail(): unknown {
    try {
      return this.read();
    } catch {
      return {};
    }
  }

  forgetReads(): void {
    if (!this.places) return;
    this.hub.unfile(this, this.places);
    this.places = undefined;
    const hasPaidOff = this.hub.version - this.filedAt > PAYOFF;
    if (hasPaidOff) this.patience = FIRST_PATIENCE;
    else this.staysShallow = false;
    this.idleRuns = hasPaidOff ? FIRST_PATIENCE : 0;
  }

  protected file(reads: Read[]): void {
    if (!this.isListening) return;
    this.places = this.hub.file(this, reads);
    this.filedAt = this.hub.version;
    this.basis = undefined;
  }

  private probeIfEarned(result: unknown): Read[] | undefined {
    if (this.idleRuns < this.patience || this.hub.probesLeft === 0) return undefined;
    this.hub.probesLeft--;
    this.idleRuns = 0;
    this.patience = Math.min(this.patience * BACKOFF, MAX_PATIENCE);
    return this.probe(result);
  }

  /**
   * A selector that builds a new object on every run never looks idle. Returns its reads if none
   * of them has changed, so that the old object stands and no render is needed.
   */
  private probeIfCopy(next: unknown): Read[] | undefined {
    const { hub, basis } = this;
    if (basis === undefined || !this.selection!.isCopy(next, hub.state)) return undefined;
    const reads = this.probe(next);
    return reads && readSame(reads, basis, hub.state, hub.containers) ? reads : undefined;
  }

  private probe(expected: unknown): Read[] | undefined {
    const { state, containers } = this.hub;
    let hasOpened = false;
    const mayOpen = ({ since }: Container): boolean => {
      // An older container may be among the component's props.
      const isAllowed = since > this.committedAt && !this.staysShallow;
      hasOpened ||= isAllowed;
      return isAllowed;
    };
    const reads = findReads({ selection: this.selection!, state, expected, containers, mayOpen });
    if (hasOpened) this.staysShallow = !reads?.some((read) => read.below);
    return reads;
  }

  private keepBasis(): void {
    const { hub, selection } = this;
    const isWanted = hub.tracking && !this.places && isObject(selection?.result);
    if (!isWanted || !selection?.readsState) this.basis = undefined;
    else if (selection.seen === hub.stamp) this.basis = hub.state;
  }
}
