'use client';
import * as React from 'react';
import { LINK, useHandle, type AnyStoreContext } from '../react/provider/context.js';
import type { Hub } from '../react/readers/Hub.js';
import { misuse } from '../redux/errors.js';
import { Recording } from './Recording.js';
import { createReport, type Report } from './report.js';
import { ReportView } from './ReportView.js';
import { styles } from './styles.js';

const h = React.createElement;
const REFRESH_MS = 1000;

interface InspectorProps {
  /** The context that the Provider was given, if any. */
  context?: AnyStoreContext;
  /** Whether the panel starts open. Default: `false`. */
  defaultOpen?: boolean;
  /** Shows a button in a corner of the window, which opens the panel above the app. Default: `false`. */
  floating?: boolean;
}

/** Records for as long as it is mounted, which is while the panel is open. */
function OpenPanel({ hub }: { hub: Hub }): React.JSX.Element {
  const [resets, reset] = React.useReducer((count: number) => count + 1, 0);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- A reset starts a new recording.
  const recording = React.useMemo(() => new Recording(hub), [hub, resets]);
  const [report, setReport] = React.useState<Report>();
  const refresh = React.useCallback(() => setReport(createReport(recording)), [recording]);

  React.useEffect(() => {
    const stop = hub.observe(recording);
    // The first refresh waits for the components that mount with the panel to subscribe.
    const first = setTimeout(refresh);
    const timer = setInterval(refresh, REFRESH_MS);
    return () => {
      stop();
      clearTimeout(first);
      clearInterval(timer);
    };
  }, [hub, recording, refresh]);

  const button = (text: string, onClick: () => void): React.ReactNode =>
    h('button', { type: 'button', onClick, style: styles.button }, text);
  return h(
    React.Fragment,
    null,
    button('Refresh', refresh),
    button('Reset', reset),
    report && h(ReportView, report),
  );
}

/**
 * A panel that counts the selector runs and renders under the Provider above it, and says which were
 * needless. It runs no selector, and does nothing while it is closed.
 */
export function TrackingInspector(props: InspectorProps): React.JSX.Element {
  const { context, defaultOpen = false, floating = false } = props;
  const hub = useHandle('TrackingInspector', context)[LINK]?.hub;
  if (!hub) {
    const fix = 'Put it below a Provider from the same version of hookdux.';
    throw misuse('TrackingInspector', "found another library's Provider", fix);
  }
  const [isOpen, setIsOpen] = React.useState(defaultOpen);

  const onToggle = (event: React.SyntheticEvent<HTMLDetailsElement>): void =>
    setIsOpen(event.currentTarget.open);
  function onKeyDown({ key, currentTarget }: React.KeyboardEvent<HTMLDetailsElement>): void {
    if (key !== 'Escape' || !floating) return;
    currentTarget.querySelector('summary')!.focus();
    setIsOpen(false);
  }
  // The sheet takes the focus, so that the arrow keys can scroll it.
  const sheet = {
    style: styles.sheet,
    tabIndex: 0,
    role: 'region',
    'aria-label': 'Tracking report',
  };
  return h(
    'details',
    { open: isOpen, onToggle, onKeyDown, style: floating ? styles.floating : styles.panel },
    h(
      'summary',
      { style: floating ? styles.floatingSummary : styles.summary },
      'Tracking inspector',
    ),
    isOpen && h('div', floating ? sheet : null, h(OpenPanel, { hub })),
  );
}
