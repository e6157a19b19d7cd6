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
const number = {
  ...cell,
  padding: '4px 0 4px 8px',
  textAlign: 'right',
  whiteSpace: 'nowrap',
} as const;
/** Five headings must fit on a phone. */
const small = { font: '11px/1.4 system-ui, sans-serif' } as const;

/** The styles are inline, so that the panel needs no style sheet and the app's own changes little. */
export const styles = {
  panel: { ...box, padding: 8 },
  summary: { cursor: 'pointer' },
  floatingButton: { ...box, display: 'block', margin: 0, padding: '6px 12px', cursor: 'pointer' },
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
  component: { borderTop: LINE },
  cell: { ...cell, width: '100%' },
  number,
  heading: { ...cell, ...small },
  numberHeading: { ...number, ...small },
  file: { color: '#5b6478', overflowWrap: 'anywhere' },
  facts: { margin: 0, padding: '0 0 0 12px', listStyle: 'none' },
  fact: { margin: '0 0 4px' },
  advice: { color: '#a23b00' },
  edits: { margin: '0 0 4px', padding: '0 0 0 28px' },
  edit: {
    margin: '4px 0',
    padding: 6,
    borderRadius: 4,
    background: '#f1f3f8',
    color: '#1d2433',
    font: '12px/1.4 ui-monospace, monospace',
    whiteSpace: 'pre-wrap',
    overflowWrap: 'anywhere',
  },
  footnote: { margin: '8px 0 0', color: '#5b6478' },
  code: { font: '12px ui-monospace, monospace', color: '#1f3f9e', overflowWrap: 'anywhere' },
} satisfies Record<string, CSSProperties>;

const CORNERS = [
  ['bottom', 'right'],
  ['bottom', 'left'],
  ['top', 'left'],
  ['top', 'right'],
] as const;

/** Where the floating buttons and their sheet are, after so many moves. */
export function placeAt(moves: number): Record<'buttons' | 'sheet', CSSProperties> {
  const [edge, side] = CORNERS[moves % CORNERS.length]!;
  return {
    buttons: { position: 'fixed', [edge]: 8, [side]: 8, zIndex: TOP, display: 'flex', gap: 4 },
    sheet: {
      ...box,
      position: 'absolute',
      [edge]: 'calc(100% + 8px)',
      [side]: 0,
      width: 'min(640px, 100vw - 32px)',
      maxHeight: 'min(640px, 100vh - 72px)',
      padding: 12,
      overflow: 'auto',
      overscrollBehavior: 'contain',
      boxShadow: '0 4px 24px #0004',
    },
  };
}
