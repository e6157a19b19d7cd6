// Sorts the hooks and `connect` wrappers that render into renders of components. A component's hooks
// run one after another, so a render lasts until a hook of another instance runs, or one runs again.
import type * as React from 'react';
import type { Props } from '../react/connect/mapper.js';
import type { Connection, PropsSelection } from '../react/connect/propsSelection.js';
import type { Reader } from '../react/hooks/useSelector.js';
import type { Hub, Observer } from '../react/hub.js';
import { NOTHING, type Selection } from '../react/selection.js';
import { findCallSite, type CallSite } from './callSite.js';
import { ComponentCounts, type InputCounts } from './counts.js';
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
interface OpenRender {
  instance: Instance;
  lastHook: number;
  /** Whether it began at or after the last known hook, so that a new hook may be this instance's. */
  mayAddHooks: boolean;
  isMount: boolean;
  isAfterOthers: boolean;
  changed: InputCounts[];
  /** The stamp of the state that it rendered. */
  stamp: unknown;
  /** Whether it came straight after a render that had a cause, as StrictMode's second one does. */
  isRepeat: boolean;
}

const WRAPPER = -1;
const isConnected = (selection: Selection): selection is PropsSelection =>
  !!selection.reader.connection;

/** Counts what the components under one hub do. It runs no selector. */
export class Inspection implements Observer {
  dispatches = 0;
  runs = 0;
  skippedRuns = 0;
  private readonly components = new Map<unknown, ComponentCounts>();
  private readonly wrappers = new WeakMap<Reader, Instance>();
  private readonly hooks = new WeakMap<Reader, { instance: Instance; index: number }>();
  private open: OpenRender | undefined;

  constructor(private readonly hub: Hub) {}

  /** The components that have rendered, those with the most renders first. */
  list(): ComponentCounts[] {
    this.endRender();
    return [...new Set(this.components.values())].sort((a, b) => b.renders - a.renders);
  }

  onDispatch(): void {
    this.dispatches++;
  }

  onRun(): void {
    this.runs++;
  }

  onSkip(): void {
    this.skippedRuns++;
  }

  onRender(reader: Reader, selection: Selection, value: unknown): void {
    try {
      if (isConnected(selection)) this.onWrapperRender(reader, selection, value);
      else this.onHookRender(reader, selection, value);
    } catch {
      // A value could not be compared, as a revoked proxy cannot. The app's render must go on.
    }
  }

  private onWrapperRender(reader: Reader, selection: PropsSelection, element: unknown): void {
    // React skips the component inside if it gets the same element.
    const shown = reader.rendered.value;
    if (element === shown) return;
    const { connection, stateProps } = selection;
    const instance = this.instanceOfWrapper(reader, connection);
    const compareProps = (): void => {
      const before = (shown as React.ReactElement<Props>).props;
      const after = (element as React.ReactElement<Props>).props;
      const comparison =
        connection.areStatePropsEqual || connection.merger ? undefined : 'as a prop';
      for (const key of Object.keys(after).filter(
        (key) => connection.merger || key in stateProps,
      )) {
        this.compare(
          instance.counts.inputAt(key, `Prop ${key}`, comparison),
          before[key],
          after[key],
        );
      }
    };
    // StrictMode renders the wrapper twice, and only then the component, twice too.
    const isRepeat = this.open?.instance === instance && this.open.lastHook === WRAPPER;
    if (isRepeat && instance.sites.length > 0) return;
    if (!this.startRender(instance, WRAPPER, reader).isMount) compareProps();
  }

  private onHookRender(reader: Reader, selection: Selection, value: unknown): void {
    const selector = nameSelector(selection.selector!);
    const { instance, index } = this.hooks.get(reader) ?? this.addHook(reader, selector);
    const isOpen = this.open?.instance === instance && this.open.lastHook < index;
    const render = isOpen ? this.open! : this.startRender(instance, index, reader);
    render.lastHook = index;

    const query = nameQuery(value, selector);
    const label = query ?? [instance.sites[index]!.hook, selector].filter(Boolean).join(': ');
    const isComparable = !query && !selection.equal && value !== this.hub.readState().state;
    const input = instance.counts.inputAt(
      `${index} ${selector}`,
      `Hook ${index + 1}, ${label}`,
      isComparable ? 'as a hook' : undefined,
    );
    if (!render.isMount) this.compare(input, reader.rendered.value, value);
  }

  private compare(input: InputCounts, before: unknown, after: unknown): void {
    if (Object.is(before, after)) return;
    input.noteChange(before, after);
    this.open!.changed.push(input);
  }

  private startRender(instance: Instance, lastHook: number, reader: Reader): OpenRender {
    const last = this.open;
    const { stamp } = this.hub.readState();
    const isAfterOthers = !!last && last.instance !== instance;
    const hadCause = !!last && !last.isRepeat && (last.isMount || last.changed.length > 0);
    const isRepeat = hadCause && !isAfterOthers && last.stamp === stamp;
    // React has finished or paused by the next microtask.
    if (!this.open) void Promise.resolve().then(() => this.endRender());
    this.endRender();
    instance.counts.renders++;
    const mayAddHooks = instance.sites.length <= lastHook + 1;
    return (this.open = {
      instance,
      lastHook,
      mayAddHooks,
      isMount: reader.rendered.value === NOTHING,
      isAfterOthers,
      changed: [],
      stamp,
      isRepeat,
    });
  }

  private endRender(): void {
    if (!this.open) return;
    const { instance, isMount, isAfterOthers, isRepeat, changed } = this.open;
    this.open = undefined;
    if (changed.length === 1) changed[0]!.onlyChanges++;
    if (changed.length > 0 || isMount || isRepeat) return;
    instance.counts.unchanged++;
    if (isAfterOthers) instance.counts.unchangedAfterOthers++;
  }

  private instanceOfWrapper(reader: Reader, connection: Connection): Instance {
    const instance =
      this.wrappers.get(reader) ??
      this.addInstance(
        connection,
        nameFunction(connection.Component),
        nameConnected(connection),
        undefined,
        'connect',
      );
    this.wrappers.set(reader, instance);
    // Fast Refresh gives a mounted component a new connection, which keeps the row.
    if (!this.components.has(connection)) this.components.set(connection, instance.counts);
    return instance;
  }

  private addHook(reader: Reader, selector: string): { instance: Instance; index: number } {
    const site = findCallSite();
    const { component, file } = site;
    // With no name, nothing tells one component's hooks from the next one's, so each gets a row.
    const instance = component
      ? (this.findInstanceFor(reader, site) ??
        this.addInstance(`${file} ${component}`, component, component, file, 'hooks'))
      : this.addInstance(site.id || selector, undefined, selector, file, 'selector');
    instance.counts.file ??= file;
    const hook = { instance, index: instance.sites.push(site) - 1 };
    this.hooks.set(reader, hook);
    return hook;
  }

  /** The instance that a new hook belongs to: the one that is rendering, or a connected parent. */
  private findInstanceFor({ link: { parent } }: Reader, site: CallSite): Instance | undefined {
    if (this.open?.mayAddHooks && comesNextIn(this.open.instance, site)) return this.open.instance;
    const connection = parent?.reader.connection;
    if (!connection || nameFunction(connection.Component) !== site.component) return undefined;
    const instance = this.instanceOfWrapper(parent.reader, connection);
    return instance.sites.length === 0 ? instance : undefined;
  }

  private addInstance(
    key: unknown,
    functionName: string | undefined,
    ...row: ConstructorParameters<typeof ComponentCounts>
  ): Instance {
    const counts = this.components.get(key) ?? new ComponentCounts(...row);
    this.components.set(key, counts);
    counts.instances++;
    return { counts, functionName, sites: [] };
  }
}

/** Whether `site` can be the instance's next hook. */
function comesNextIn({ functionName, sites }: Instance, site: CallSite): boolean {
  return (
    functionName === site.component &&
    sites.every(({ id, file }) => file === site.file && id !== site.id)
  );
}
