// Sorts the hooks and `connect` wrappers that render into renders of components. A component's hooks
// run one after another, so a render lasts until a hook of another instance runs, or one runs again.
import type * as React from 'react';
import type { Props } from '../react/connect/Mapper.js';
import type { Connection, PropsSelection } from '../react/connect/PropsSelection.js';
import type { Hub, HubObserver } from '../react/readers/Hub.js';
import type { Reader } from '../react/readers/Reader.js';
import type { Selection } from '../react/readers/Selection.js';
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
  onSecondRender?: () => void;
}

const WRAPPER = -1;
const isConnected = (selection: Selection): selection is PropsSelection => !selection.isHook;

/** Counts what the components under one hub do. It runs no selector. */
export class Inspection implements HubObserver {
  dispatches = 0;
  runs = 0;
  skippedRuns = 0;
  private readonly components = new Map<unknown, ComponentCounts>();
  private readonly wrappers = new WeakMap<Reader, Instance>();
  private readonly hooks = new WeakMap<Reader, { instance: Instance; index: number }>();
  private open: OpenRender | undefined;
  private version: number;

  constructor(private readonly hub: Hub) {
    this.version = hub.version;
  }

  /** The components that have rendered, those with the most renders first. */
  list(): ComponentCounts[] {
    this.endRender();
    return [...new Set(this.components.values())].sort((a, b) => b.renders - a.renders);
  }

  onDispatch(): void {
    const { awake, tracker, version } = this.hub;
    this.dispatches++;
    if (version === this.version) return;
    this.version = version;
    this.runs += awake.size;
    this.skippedRuns += tracker?.skipped.size ?? 0;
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
    const { shown } = reader;
    if (element === shown) return;
    const { connection, result } = selection;
    const instance = this.instanceOfWrapper(reader, connection);
    const compareProps = (): void => {
      const before = (shown as React.ReactElement<Props>).props;
      const after = (element as React.ReactElement<Props>).props;
      const comparison =
        connection.areStatePropsEqual || connection.merger ? undefined : 'as a prop';
      for (const key of Object.keys(after).filter((key) => connection.merger || key in result)) {
        this.compare(
          instance.counts.inputAt(key, `Prop ${key}`, comparison),
          before[key],
          after[key],
        );
      }
    };
    // StrictMode renders the wrapper twice, and only then the component, twice too.
    const isRepeat = this.open?.instance === instance && this.open.lastHook === WRAPPER;
    if (isRepeat && instance.sites.length > 0) this.open!.onSecondRender = compareProps;
    else if (!this.startRender(instance, WRAPPER, reader).isMount) compareProps();
  }

  private onHookRender(reader: Reader, selection: Selection, value: unknown): void {
    const selector = nameSelector(selection.selector!);
    const { instance, index } = this.hooks.get(reader) ?? this.addHook(reader, selector);
    const isOpen = this.open?.instance === instance && this.open.lastHook < index;
    const last = this.open;
    const render = isOpen ? last! : this.startRender(instance, index, reader);
    if (!isOpen && last?.instance === instance) last.onSecondRender?.();
    render.lastHook = index;
    if (selection.selector !== reader.committed?.selector) this.runs++;

    const query = nameQuery(value, selector);
    const label = query ?? [instance.sites[index]!.hook, selector].filter(Boolean).join(': ');
    const isComparable = !query && !selection.equal && value !== this.hub.state;
    const input = instance.counts.inputAt(
      `${index} ${selector}`,
      `Hook ${index + 1}, ${label}`,
      isComparable ? 'as a hook' : undefined,
    );
    if (!render.isMount) this.compare(input, reader.shown, value);
  }

  private compare(input: InputCounts, before: unknown, after: unknown): void {
    if (Object.is(before, after)) return;
    input.noteChange(before, after);
    this.open!.changed.push(input);
  }

  private startRender(instance: Instance, lastHook: number, reader: Reader): OpenRender {
    const isAfterOthers = !!this.open && this.open.instance !== instance;
    // React has finished or paused by the next microtask.
    if (!this.open) void Promise.resolve().then(() => this.endRender());
    this.endRender();
    instance.counts.renders++;
    const mayAddHooks = instance.sites.length <= lastHook + 1;
    return (this.open = {
      instance,
      lastHook,
      mayAddHooks,
      isMount: !reader.committed,
      isAfterOthers,
      changed: [],
    });
  }

  private endRender(): void {
    if (!this.open) return;
    const { instance, isMount, isAfterOthers, changed } = this.open;
    this.open = undefined;
    if (changed.length === 1) changed[0]!.onlyChanges++;
    if (changed.length > 0 || isMount) return;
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
  private findInstanceFor({ parent }: Reader, site: CallSite): Instance | undefined {
    if (this.open?.mayAddHooks && comesNextIn(this.open.instance, site)) return this.open.instance;
    const selection = parent?.committed;
    if (!selection || !isConnected(selection)) return undefined;
    if (nameFunction(selection.connection.Component) !== site.component) return undefined;
    const instance = this.instanceOfWrapper(parent, selection.connection);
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
