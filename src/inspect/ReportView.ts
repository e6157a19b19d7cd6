'use client';
import * as React from 'react';
import { adviseOn, type Edit } from './advice.js';
import type { ComponentCounts, InputCounts } from './counts.js';
import type { Inspection } from './Inspection.js';
import { styles } from './styles.js';

const h = React.createElement;
const HEADINGS = ['Component', 'Instances', 'Renders', 'Mounts', 'Runs'];
const MAX_ROWS = 100;
const MAX_INPUTS = 12;
const MAX_KEYS_SHOWN = 5;
const MAX_LABEL_LENGTH = 160;

const format = (count: number): string => count.toLocaleString('en');
const times = (count: number): string => (count === 1 ? 'once' : `${format(count)} times`);
const fact = (...parts: React.ReactNode[]): React.ReactNode =>
  h('li', { style: styles.fact }, ...parts);

function code(source: string): React.ReactNode {
  const line = source.replace(/\s+/g, ' ');
  const text = line.length > MAX_LABEL_LENGTH ? `${line.slice(0, MAX_LABEL_LENGTH)}…` : line;
  return h('code', { style: styles.code }, text);
}

/** A file's name and its folder, with no origin. */
const shorten = (file: string): string =>
  file
    .replace(/^\w+:\/\/[^/]*\//, '')
    .split(/[/\\]/)
    .slice(-2)
    .join('/');

function explainUnchanged(counts: ComponentCounts): React.ReactNode {
  const unchanged = counts.countRenders(
    ({ changed, copied }) => changed.length + copied.length === 0,
  );
  if (unchanged === 0 || counts.kind === 'selector') return null;
  return fact(
    `It rendered ${times(unchanged)} with no change in what it selects. The cause was its parent, a context or its own state.`,
  );
}

function explainInput({
  input,
  changes,
  onlyChanges,
  equalCopies,
  keys,
}: InputCounts): React.ReactNode {
  const topKeys = [...keys].sort(([, a], [, b]) => b - a).slice(0, MAX_KEYS_SHOWN);
  const keyList = topKeys.map(([key, count]) => `${key} ×${format(count)}`).join(', ');
  return fact(
    code(input.label),
    ` changed ${times(changes)}, and was the only change ${times(onlyChanges)}.`,
    keyList && h('span', null, ' Keys that changed: ', code(keyList), '.'),
    equalCopies > 0 &&
      ` It was an equal copy${input.kind === 'own prop' ? ' or a new function' : ''} ${times(equalCopies)}.`,
  );
}

function listEdits(edits: Edit[]): React.ReactNode {
  if (edits.length === 0) return null;
  const items = edits.map(({ advice, code, saves }) =>
    fact(
      h('strong', { style: styles.advice }, advice),
      ` It saves at most ${format(saves)} renders.`,
      h('pre', { style: styles.edit }, code),
    ),
  );
  return h(
    React.Fragment,
    null,
    edits.length > 1 &&
      h('p', { style: styles.fact }, 'Make these edits together. They may save the same renders.'),
    h('ol', { style: styles.edits }, ...items),
  );
}

/** The advice and the facts take a row of their own, so that they have the full width of a narrow window. */
function ComponentRows({
  counts,
  runs,
}: {
  counts: ComponentCounts;
  runs: number;
}): React.JSX.Element {
  const { name, file, instances, renders, mounts } = counts;
  const inputs = [...counts.inputs.values()]
    .filter(({ changes }) => changes > 0)
    .sort((a, b) => b.onlyChanges - a.onlyChanges || b.changes - a.changes)
    .slice(0, MAX_INPUTS);
  const shortFile = file && h('small', { style: styles.file }, ` ${shorten(file)}`);
  return h(
    'tbody',
    { style: styles.component },
    h(
      'tr',
      null,
      h('th', { scope: 'row', style: styles.cell }, code(name), shortFile),
      ...[instances, renders, mounts, runs].map((count) =>
        h('td', { style: styles.number }, format(count)),
      ),
    ),
    h(
      'tr',
      null,
      h(
        'td',
        { colSpan: HEADINGS.length, style: styles.cell },
        listEdits(adviseOn(counts)),
        h('ul', { style: styles.facts }, explainUnchanged(counts), ...inputs.map(explainInput)),
      ),
    ),
  );
}

export function ReportView({ inspection }: { inspection: Inspection }): React.JSX.Element {
  const components = inspection.list();
  const totals = Object.entries({
    Dispatches: inspection.dispatches,
    Renders: components.reduce((sum, { renders }) => sum + renders, 0),
    'Selector runs': inspection.runs,
    'Runs skipped': inspection.skippedRuns,
  }).map(([key, count]) =>
    h('div', { key }, h('dt', null, key), h('dd', { style: styles.total }, format(count))),
  );
  const headings = HEADINGS.map((key, at) =>
    h('th', { key, scope: 'col', style: at > 0 ? styles.numberHeading : styles.heading }, key),
  );
  const unlisted = components.length - MAX_ROWS;
  return h(
    React.Fragment,
    null,
    h('dl', { style: styles.totals }, totals),
    h(
      'table',
      { 'aria-label': 'Components, most renders first', style: styles.table },
      h('thead', null, h('tr', null, headings)),
      components
        .slice(0, MAX_ROWS)
        .map((counts, key) =>
          h(ComponentRows, { counts, runs: inspection.countRuns(counts), key }),
        ),
    ),
    h(
      'p',
      { style: styles.footnote },
      unlisted > 0 && `And ${format(unlisted)} more. `,
      'Only instances that have rendered are counted. Runs are those of their selectors. In development, StrictMode renders each component twice, which about doubles its renders.',
    ),
  );
}
