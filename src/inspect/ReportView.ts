'use client';
import * as React from 'react';
import type { Note, Report, Row } from './report.js';
import { styles } from './styles.js';

const h = React.createElement;
const MAX_ROWS = 100;
const MAX_LABEL_LENGTH = 120;

const format = (count: number): string => count.toLocaleString('en');

function NoteView({ note }: { note: Note }): React.JSX.Element {
  const parts = note.map((part, at) => (at % 2 ? h('code', { style: styles.code }, part) : part));
  return h('p', { style: styles.note }, ...parts);
}

const viewNotes = (notes: Note[]): React.ReactNode =>
  notes.map((note, key) => h(NoteView, { note, key }));

/** The notes take a row of their own, so that they have the full width of a narrow window. */
function SelectorRows({ label, components, runs, renders, notes }: Row): React.JSX.Element {
  const line = label.replace(/\s+/g, ' ');
  const text = line.length > MAX_LABEL_LENGTH ? `${line.slice(0, MAX_LABEL_LENGTH)}…` : line;
  return h(
    'tbody',
    { style: styles.selector },
    h(
      'tr',
      null,
      h('th', { scope: 'row', style: styles.cell }, h('code', { style: styles.code }, text)),
      ...[components, runs, renders].map((count) =>
        h('td', { style: styles.number }, format(count)),
      ),
    ),
    notes.length > 0 &&
      h('tr', null, h('td', { colSpan: 4, style: styles.notes }, viewNotes(notes))),
  );
}

export function ReportView({ totals, notes, rows }: Report): React.JSX.Element {
  const total = ([label, count]: [string, number]): React.ReactNode =>
    h('div', { key: label }, h('dt', null, label), h('dd', { style: styles.total }, format(count)));
  const heading = (text: string, at: number): React.ReactNode =>
    h('th', { key: text, scope: 'col', style: at > 0 ? styles.number : styles.cell }, text);
  return h(
    React.Fragment,
    null,
    h('dl', { style: styles.totals }, totals.map(total)),
    viewNotes(notes),
    h(
      'table',
      { 'aria-label': 'Selectors, most renders first', style: styles.table },
      h('thead', null, h('tr', null, ['Selector', 'Used by', 'Runs', 'Renders'].map(heading))),
      rows.slice(0, MAX_ROWS).map((row) => h(SelectorRows, { ...row, key: row.id })),
    ),
    rows.length > MAX_ROWS && h('p', { style: styles.note }, `And ${rows.length - MAX_ROWS} more.`),
  );
}
