'use client';
import * as React from 'react';
import { LINK, useHandle, type AnyStoreContext } from '../react/provider/context.js';
import type { Hub } from '../react/hub.js';
import { misuse } from '../redux/errors.js';
import { Inspection } from './Inspection.js';
import { ReportView } from './ReportView.js';
import { placeAt, styles } from './styles.js';

const h = React.createElement;
const REFRESH_MS = 1000;
const increment = (count: number): number => count + 1;

interface InspectorProps {
  /** The context that the Provider was given, if any. */
  context?: AnyStoreContext;
  /** Whether the panel starts open. Default: `false`. */
  defaultOpen?: boolean;
  /** Shows a button in a corner of the window, which opens the panel above the app. Default: `false`. */
  floating?: boolean;
}

interface PanelProps {
  hub: Hub;
  inspection: Inspection;
  reset(): void;
}

/** Counts for as long as it is mounted, which is while the panel is open. */
function OpenPanel({ hub, inspection, reset }: PanelProps): React.JSX.Element {
  const [, refresh] = React.useReducer(increment, 0);
  React.useEffect(() => {
    inspection.resume();
    hub.observers.push(inspection);
    const timer = setInterval(refresh, REFRESH_MS);
    return () => {
      hub.observers.splice(hub.observers.indexOf(inspection), 1);
      clearInterval(timer);
    };
  }, [hub, inspection]);

  const button = (text: string, onClick: () => void): React.ReactNode =>
    h('button', { type: 'button', onClick, style: styles.button }, text);
  return h(
    React.Fragment,
    null,
    button('Refresh', refresh),
    button('Reset', reset),
    h(ReportView, { inspection }),
  );
}

/**
 * A panel that lists the components that select from the Provider above it, and says how often each
 * has rendered and why. It runs no selector, and counts nothing while it is closed.
 */
export function TrackingInspector(props: InspectorProps): React.JSX.Element {
  const { context, defaultOpen = false, floating = false } = props;
  const hub = useHandle('TrackingInspector', context)[LINK]?.hub;
  if (!hub) {
    const fix = 'Put it below a Provider from the same version of hookdux.';
    throw misuse('TrackingInspector', "found another library's Provider", fix);
  }
  const [isOpen, setIsOpen] = React.useState(defaultOpen);
  const [resets, reset] = React.useReducer(increment, 0);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- A reset starts a new inspection.
  const inspection = React.useMemo(() => new Inspection(hub), [hub, resets]);
  const [moves, move] = React.useReducer(increment, 0);
  const place = placeAt(moves);

  const onToggle = (event: React.SyntheticEvent<HTMLDetailsElement>): void =>
    setIsOpen(event.currentTarget.open);
  function onKeyDown({ key, currentTarget }: React.KeyboardEvent<HTMLDetailsElement>): void {
    if (key !== 'Escape' || !floating) return;
    currentTarget.querySelector('summary')!.focus();
    setIsOpen(false);
  }
  // The sheet takes the focus, so that the arrow keys can scroll it.
  const sheet = { style: place.sheet, tabIndex: 0, role: 'region', 'aria-label': 'Render report' };
  const panel = h(
    'details',
    { open: isOpen, onToggle, onKeyDown, style: floating ? undefined : styles.panel },
    h('summary', { style: floating ? styles.floatingButton : styles.summary }, 'Render inspector'),
    isOpen && h('div', floating ? sheet : null, h(OpenPanel, { hub, inspection, reset })),
  );
  if (!floating) return panel;
  const title = 'Move the inspector to the next corner';
  const mover = h(
    'button',
    { type: 'button', title, onClick: move, style: styles.floatingButton },
    'Move',
  );
  return h('div', { style: place.buttons }, panel, mover);
}
