// Sorts the hooks and `connect` wrappers that render into renders of components. A component's hooks
// run one after another, so a render lasts until a hook of another instance runs, or one runs again.
import type * as React from 'react';
import type { Props } from '../react/connect/mapper.js';
import type { Connection, PropsSelection } from '../react/connect/propsSelection.js';
import type { Reader } from '../react/hooks/useSelector.js';
import type { Hub, Observer } from '../react/hub.js';
import { NOTHING, type Selection } from '../react/selection.js';
import { findCallSite, findCallerFile, type CallSite } from './callSite.js';
import { ComponentCounts, type Cause, type Input, type InputCounts } from './counts.js';
import { createIdleRuns } from './idleRuns.js';
import { nameConnected, nameFunction, nameQuery, nameSelector } from './names.js';

/** One mounted component. A connected one is the same instance as its wrapper. */
interface Instance {
  counts: ComponentCounts;
  /** Its name in a stack trace, which `displayName` does not change. */
  functionName: string | undefined;
  /** Its hooks, in the order of their calls. */
  sites: CallSite[];
}

/** The render whose hooks are running. */
interface OpenRender extends Cause {
  instance: Instance;
  lastHook: number;
  /** Whether it began at or after the last known hook, so that a new hook may be this instance's. */
  mayAddHooks: boolean;
  isMount: boolean;
  /** The stamp of the state that it rendered. */
  stamp: unknown;
  /** The render that this one came straight after, as StrictMode's second one does, if that had a cause. */
  repeats: OpenRender | undefined;
}

const WRAPPER = -1;

/** The app must go on if a selector cannot be named, or a value such as a revoked proxy compared. */
function ignoringErrors(count: () => void): void {
  try {
    count();
  } catch {
    // That run or render goes uncounted.
  }
}

/** Counts what the components under one Provider do. It runs no selector. */
export class Inspection implements Observer {
  dispatches = 0;
  runs = 0;
  skippedRuns = 0;
  private readonly components = new Map<unknown, ComponentCounts>();
  /** Each reader that has rendered, with its place among its component's hooks. */
  private readonly readers = new WeakMap<Reader, { instance: Instance; index: number }>();
  private readonly idleRuns = createIdleRuns();
  private open: OpenRender | undefined;

  constructor(private readonly hub: Hub) {}

  /** The components that have rendered, those with the most renders first. */
  list(): ComponentCounts[] {
    this.settle();
    const components = [...new Set(this.components.values())];
    for (const { inputs } of components) inputs.forEach((input) => input.endWave());
    return components.sort((a, b) => b.renders - a.renders);
  }

  /** Instances may have unmounted while the panel was closed, so each counts again once it renders. */
  resume(): void {
    for (const counts of this.components.values()) counts.mounted.clear();
  }

  countRuns(counts: ComponentCounts): number {
    return counts.runs + this.idleRuns.countFor(counts);
  }

  onDispatch(): void {
    this.dispatches++;
    this.settle();
  }

  onRun(selection: Selection): void {
    this.runs++;
    const known = this.readers.get(selection.reader);
    if (known) known.instance.counts.runs++;
    else ignoringErrors(() => this.idleRuns.add(selection));
  }

  onSkip(): void {
    this.skippedRuns++;
  }

  onMountChange(reader: Reader, isMounted: boolean): void {
    const instance = this.readers.get(reader)?.instance;
    if (isMounted) instance?.counts.mounted.add(instance);
    else instance?.counts.mounted.delete(instance);
  }

  onRender(reader: Reader, selection: Selection, value: unknown): void {
    ignoringErrors(() => {
      if (reader.connection) this.onWrapperRender(selection as PropsSelection, value);
      else this.onHookRender(selection, value);
    });
  }

  /** The instances are counted between renders, since a remount's old and new ones overlap during it. */
  private settle(): void {
    this.endRender();
    for (const counts of this.components.values()) {
      counts.instances = Math.max(counts.instances, counts.mounted.size, 1);
    }
  }

  private onWrapperRender(selection: PropsSelection, element: unknown): void {
    const { reader, connection, stateProps, ownProps } = selection;
    // React skips the component inside if it gets the same element.
    const shown = reader.rendered.value;
    if (element === shown) return;
    const instance = this.instanceOfWrapper(reader);
    // StrictMode renders the wrapper twice, and only then the component, twice too.
    const isRepeat = this.open?.instance === instance && this.open.lastHook === WRAPPER;
    if (isRepeat && instance.sites.length > 0) return;
    if (this.startRender(instance, WRAPPER, reader).isMount) return;

    const [before, after] = [shown, element].map((it) => (it as React.ReactElement<Props>).props);
    const { areStatePropsEqual, merger } = connection;
    for (const [name, value] of Object.entries(after!)) {
      const isOwn = !(name in stateProps) && name in ownProps && Object.is(ownProps[name], value);
      // What is left comes from `mapDispatchToProps`, or from `mergeProps`.
      if (!isOwn && !merger && !(name in stateProps)) continue;
      const input: Input = {
        kind: isOwn ? 'own prop' : 'mapped prop',
        name,
        label: `${isOwn ? 'Own prop' : 'Prop'} ${name}`,
        canStopCopies: isOwn || (!areStatePropsEqual && !merger),
      };
      this.compare(instance.counts.inputAt(name, input), before![name], value);
    }
  }

  private onHookRender(selection: Selection, value: unknown): void {
    const { reader } = selection;
    const selector = nameSelector(selection.selector);
    const { instance, index } = this.readers.get(reader) ?? this.addHook(reader, selector);
    const isOpen = this.open?.instance === instance && this.open.lastHook < index;
    const render = isOpen ? this.open! : this.startRender(instance, index, reader);
    render.lastHook = index;

    const query = nameQuery(value, selector);
    const label = query ?? [instance.sites[index]!.hook, selector].filter(Boolean).join(': ');
    const isComparable = !query && !selection.equal && value !== this.hub.readState().state;
    const input = instance.counts.inputAt(`${index} ${selector}`, {
      kind: query ? 'query' : 'hook',
      name: String(index + 1),
      label: `Hook ${index + 1}, ${label}`,
      canStopCopies: isComparable,
    });
    if (!render.isMount) this.compare(input, reader.rendered.value, value);
  }

  private compare(input: InputCounts, before: unknown, after: unknown): void {
    const { changed, copied, stamp, repeats, instance } = this.open!;
    if (repeats || Object.is(before, after)) return;
    const isCopy = input.noteChange(before, after, stamp, instance.counts.mounted.size);
    (isCopy ? copied : changed).push(input);
  }

  private startRender(instance: Instance, lastHook: number, reader: Reader): OpenRender {
    const last = this.open;
    const { stamp } = this.hub.readState();
    const hadCause = !!last && (last.isMount || last.changed.length + last.copied.length > 0);
    const repeats =
      hadCause && last.instance === instance && last.stamp === stamp ? last : undefined;
    const isMount = !repeats && reader.rendered.value === NOTHING;
    // React has finished or paused by the next microtask.
    if (!last) void Promise.resolve().then(() => this.endRender());
    this.endRender();
    instance.counts.renders++;
    // React may yet discard a mount, so a new instance counts once it subscribes.
    if (isMount) instance.counts.mounts++;
    else if (!repeats) instance.counts.mounted.add(instance);
    const mayAddHooks = instance.sites.length <= lastHook + 1;
    const cause = { changed: [], copied: [], after: whatCameBefore(instance, last) };
    return (this.open = { ...cause, instance, lastHook, mayAddHooks, isMount, stamp, repeats });
  }

  private endRender(): void {
    if (!this.open) return;
    const { instance, isMount, changed, copied, after } = this.open.repeats ?? this.open;
    const inputs = this.open.repeats ? [] : [...changed, ...copied];
    this.open = undefined;
    if (inputs.length === 1) inputs[0]!.onlyChanges++;
    if (!isMount) instance.counts.noteRender({ changed, copied, after });
  }

  private instanceOfWrapper(reader: Reader): Instance {
    const connection = reader.connection!;
    const { instance } =
      this.readers.get(reader) ?? this.addReader(reader, this.addConnected(connection), WRAPPER);
    // Fast Refresh gives a mounted component a new connection, which keeps the row.
    if (!this.components.has(connection)) this.components.set(connection, instance.counts);
    return instance;
  }

  private addConnected(connection: Connection): Instance {
    const file = this.components.get(connection)?.file ?? findCallerFile(connection.origin);
    const functionName = nameFunction(connection.Component);
    return this.addInstance(connection, functionName, nameConnected(connection), file, 'connect');
  }

  private addHook(reader: Reader, selector: string): { instance: Instance; index: number } {
    const site = findCallSite();
    const { component, file } = site;
    // With no name, nothing tells one component's hooks from the next one's, so each gets a row.
    const instance = component
      ? (this.findInstanceFor(reader, site) ??
        this.addInstance(`${file} ${component}`, component, component, file, 'hooks'))
      : this.addInstance(site.id || selector, undefined, selector, file, 'selector');
    instance.counts.file = file ?? instance.counts.file;
    return this.addReader(reader, instance, instance.sites.push(site) - 1);
  }

  private addReader(
    reader: Reader,
    instance: Instance,
    index: number,
  ): { instance: Instance; index: number } {
    instance.counts.runs += this.idleRuns.claim(reader.selection!, instance.counts);
    this.readers.set(reader, { instance, index });
    return { instance, index };
  }

  /** The instance that a new hook belongs to: the one that is rendering, or a connected parent. */
  private findInstanceFor({ link: { parent } }: Reader, site: CallSite): Instance | undefined {
    if (this.open?.mayAddHooks && comesNextIn(this.open.instance, site)) return this.open.instance;
    const connection = parent?.reader.connection;
    if (!connection || nameFunction(connection.Component) !== site.component) return undefined;
    const instance = this.instanceOfWrapper(parent.reader);
    return instance.sites.length === 0 ? instance : undefined;
  }

  private addInstance(
    key: unknown,
    functionName: string | undefined,
    ...row: ConstructorParameters<typeof ComponentCounts>
  ): Instance {
    const counts = this.components.get(key) ?? new ComponentCounts(...row);
    this.components.set(key, counts);
    return { counts, functionName, sites: [] };
  }
}

function whatCameBefore(instance: Instance, last: OpenRender | undefined): Cause['after'] {
  if (!last) return 'nothing';
  // StrictMode's second render keeps the place of the first.
  if (last.instance === instance) return last.after;
  const isFirstOfKind = last.instance.counts !== instance.counts;
  return isFirstOfKind || last.after === 'another component' ? 'another component' : 'its own kind';
}

/** Whether `site` can be the instance's next hook. */
function comesNextIn({ functionName, sites }: Instance, site: CallSite): boolean {
  return (
    functionName === site.component &&
    sites.every(({ id, file }) => file === site.file && id !== site.id)
  );
}
