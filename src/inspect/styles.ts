import type { CSSProperties } from 'react';

const LINE = '1px solid #c4c9d6';
/** The highest `z-index` that browsers keep. */
const TOP = 2 ** 31 - 1;

const text = {
  color: '#1d2433',
  font: '13px/1.4 system-ui, sans-serif',
  textAlign: 'left',
} as const;
const box = {
  ...text,
  boxSizing: 'border-box',
  border: LINE,
  borderRadius: 8,
  background: '#fff',
} as const;
const cell = { ...text, padding: '4px 0', border: 0, verticalAlign: 'top' } as const;

/** The styles are inline, so that the panel needs no style sheet and the app's own changes little. */
export const styles = {
  panel: { ...box, padding: 8 },
  summary: { cursor: 'pointer' },
  floating: { position: 'fixed', right: 8, bottom: 8, zIndex: TOP },
  floatingSummary: { ...box, display: 'block', padding: '6px 12px', cursor: 'pointer' },
  sheet: {
    ...box,
    position: 'absolute',
    right: 0,
    bottom: 'calc(100% + 8px)',
    width: 'min(640px, 100vw - 32px)',
    maxHeight: 'min(640px, 100vh - 72px)',
    padding: 12,
    overflow: 'auto',
    overscrollBehavior: 'contain',
    boxShadow: '0 4px 24px #0004',
  },
  button: {
    ...box,
    borderRadius: 4,
    margin: '4px 8px 0 0',
    padding: '2px 10px',
    cursor: 'pointer',
  },
  totals: { display: 'flex', flexWrap: 'wrap', gap: '4px 24px', margin: '8px 0' },
  total: { margin: 0, fontSize: 18, fontWeight: 600 },
  table: { width: '100%', marginTop: 8, borderCollapse: 'collapse' },
  selector: { borderTop: LINE },
  cell: { ...cell, width: '100%' },
  number: { ...cell, padding: '4px 0 4px 12px', textAlign: 'right', whiteSpace: 'nowrap' },
  notes: { ...cell, padding: '0 0 2px 12px' },
  note: { margin: '0 0 4px' },
  code: { font: '12px ui-monospace, monospace', color: '#1f3f9e', overflowWrap: 'anywhere' },
} satisfies Record<string, CSSProperties>;
