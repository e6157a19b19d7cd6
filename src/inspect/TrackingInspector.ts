'use client';
import * as React from 'react';
import { LINK, useHandle, type AnyStoreContext } from '../react/provider/context.js';
import { misuse } from '../store/core/errors.js';
import { REASONS } from './reasons.js';
import { createReport, type Row } from './report.js';

const REFRESH_MS = 1000;

const styles = {
  panel: {
    padding: 8,
    border: '1px solid #c4c9d6',
    borderRadius: 8,
    background: '#fff',
    color: '#1d2433',
    font: '13px/1.4 system-ui, sans-serif',
  },
  table: { width: '100%', borderCollapse: 'collapse' },
  cell: { padding: 4, borderTop: '1px solid #dfe2ea', textAlign: 'left', verticalAlign: 'top' },
  code: { overflowWrap: 'anywhere', fontWeight: 'normal' },
  line: { margin: '0 0 4px' },
} satisfies Record<string, React.CSSProperties>;

function SelectorRow({ label, readerCount, skippedCount, paths, reason }: Row): React.JSX.Element {
  const h = React.createElement;
  const [why, remedy] = reason ? REASONS[reason] : [];
  const code = (text: string): React.ReactNode => h('code', { style: styles.code }, text);
  return h(
    'tr',
    null,
    h('th', { scope: 'row', style: { ...styles.cell, width: '32%' } }, code(label)),
    h('td', { style: styles.cell }, readerCount),
    h('td', { style: styles.cell }, skippedCount),
    h(
      'td',
      { style: styles.cell },
      skippedCount > 0 &&
        h('p', { style: styles.line }, 'Waits for ', code(paths.join(', ') || 'nothing')),
      why &&
        h(
          'p',
          { style: styles.line },
          skippedCount > 0 && 'For the others: ',
          h('b', null, why),
          ` ${remedy}`,
        ),
    ),
  );
}

interface InspectorProps {
  /** The context that the Provider was given, if any. */
  context?: AnyStoreContext;
  /** Whether the panel starts open. Default: `false`. */
  defaultOpen?: boolean;
}

/**
 * A collapsible panel that shows which selectors the Provider above it skips, and why not the others.
 * It does its work once a second while it is open, and none on a dispatch.
 */
export function TrackingInspector({
  context,
  defaultOpen = false,
}: InspectorProps): React.JSX.Element {
  const hub = useHandle('TrackingInspector', context)[LINK]?.hub;
  if (!hub) {
    const fix = 'Put it below a Provider from the same version of hookdux.';
    throw misuse('TrackingInspector', "found another library's Provider", fix);
  }
  const [isOpen, setIsOpen] = React.useState(defaultOpen);
  const [rows, setRows] = React.useState<Row[]>([]);
  const refresh = React.useCallback(() => setRows(createReport(hub)), [hub]);

  React.useEffect(() => {
    if (!isOpen) return undefined;
    // The first refresh waits for the components that mount with the panel to subscribe.
    const first = setTimeout(refresh);
    const timer = setInterval(refresh, REFRESH_MS);
    return () => {
      clearTimeout(first);
      clearInterval(timer);
    };
  }, [isOpen, refresh]);

  const h = React.createElement;
  const onToggle = (event: React.SyntheticEvent<HTMLDetailsElement>): void =>
    setIsOpen(event.currentTarget.open);
  const headings = ['Selector', 'Used by', 'Skipped', 'Why'].map((heading) =>
    h('th', { key: heading, scope: 'col', style: styles.cell }, heading),
  );
  return h(
    'details',
    { open: isOpen, onToggle, style: styles.panel },
    h('summary', null, 'Tracking inspector'),
    h('p', { style: styles.line }, h('button', { type: 'button', onClick: refresh }, 'Refresh')),
    h(
      'table',
      { 'aria-label': 'Selectors, most costly first', style: styles.table },
      h('thead', null, h('tr', null, headings)),
      h(
        'tbody',
        null,
        rows.map((row) => h(SelectorRow, { ...row, key: row.id })),
      ),
    ),
  );
}
