import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { createTable, type Bindings, type Settings } from './table';

export type Sample = { ms: number; runs: number };

/** Mounts a table in a root of its own, so that nothing else is rendered while it is timed. */
export function mountSide(
  parent: Element,
  bindings: Bindings,
  settings: Settings,
  extra: ReactNode,
) {
  const { element, meter, trade } = createTable(bindings, settings, extra);
  const container = document.createElement('div');
  container.className = 'table';
  parent.replaceChildren(container);
  const root = createRoot(container);
  root.render(element);

  return {
    /** Times one dispatch, through to React's commit. */
    measure(id: number, change: number): Sample {
      meter.selectorRuns = 0;
      const start = performance.now();
      flushSync(() => trade(id, change));
      return { ms: performance.now() - start, runs: meter.selectorRuns };
    },
    // React refuses to unmount one root while it commits another.
    unmount: () => queueMicrotask(() => root.unmount()),
  };
}
