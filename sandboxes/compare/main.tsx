/// <reference types="vite/client" />
import * as hookdux from 'hookdux';
import { TrackingInspector } from 'hookdux/inspect';
import { Tracking } from 'hookdux/tracking';
import { Fragment, useEffect, useRef, useState, version } from 'react';
import { createPortal } from 'react-dom';
import { createRoot } from 'react-dom/client';
import * as reactRedux from 'react-redux';
import { Plot, POINTS } from './Plot';
import { mountSide, type Sample } from './side';
import { lookups, type Bindings, type Settings } from './table';

const SIDES = [
  {
    name: 'React Redux',
    color: '#b45309',
    bindings: { ...reactRedux, Wrapper: Fragment } as Bindings,
  },
  { name: 'hookdux', color: '#4338ca', bindings: { ...hookdux, Wrapper: Tracking } as Bindings },
];
// Every row searches the list, so React Redux would need seconds for a dispatch among 10,000.
const ROW_COUNTS = [100, 500, 1000];
const RECENT = 20;

const random = (below: number) => Math.floor(Math.random() * below);

const EXPLANATIONS: Record<Settings['lookup'], string> = {
  find: 'Each row searches the list with find, until it reaches its own stock.',
  filter: 'Each row searches the whole list with filter, and takes the one match.',
};

function meanOf(samples: Sample[], measure: keyof Sample) {
  const recent = samples.slice(-RECENT);
  return recent.reduce((sum, sample) => sum + sample[measure], 0) / recent.length;
}

function formatMean(samples: Sample[], measure: keyof Sample) {
  if (samples.length === 0) return 'None yet';
  const mean = meanOf(samples, measure);
  return measure === 'ms' ? `${mean.toFixed(2)} ms` : Math.round(mean).toLocaleString('en');
}

function describeResult(history: Sample[][]) {
  const [theirs, ours] = history.map((samples) => meanOf(samples, 'ms'));
  if (!theirs || !ours) return 'No dispatch has been timed yet.';
  const ratio = (Math.max(theirs, ours) / Math.min(theirs, ours)).toFixed(1);
  const [faster, slower] =
    ours < theirs
      ? ['hookdux with Tracking', 'React Redux']
      : ['React Redux', 'hookdux with Tracking'];
  return `Here ${faster} is ${ratio} times as fast as ${slower}.`;
}

function Comparison({ rowCount, lookup, isRunning }: Settings & { isRunning: boolean }) {
  const [history, setHistory] = useState<Sample[][]>([[], []]);
  const slots = useRef<Element[]>([]);
  const inspectorSlot = useRef<HTMLDivElement>(null);
  const sides = useRef<ReturnType<typeof mountSide>[]>([]);

  useEffect(() => {
    // The inspector belongs below hookdux's Provider, and a portal shows it further down the page.
    const inspector = createPortal(<TrackingInspector defaultOpen />, inspectorSlot.current!);
    const mounted = SIDES.map(({ name, bindings }, at) =>
      mountSide(
        slots.current[at]!,
        bindings,
        { rowCount, lookup },
        name === 'hookdux' && inspector,
      ),
    );
    sides.current = mounted;
    return () => mounted.forEach((side) => side.unmount());
  }, [rowCount, lookup]);

  useEffect(() => {
    if (!isRunning) return;
    const timer = setInterval(() => {
      // Half of the trades are in the rows that are in view.
      const trade = [random(random(2) ? 7 : rowCount), random(2) ? 1 : -1] as const;
      const samples = sides.current.map((side) => side.measure(...trade));
      setHistory((history) => history.map((past, at) => [...past, samples[at]!].slice(-POINTS)));
    }, 100);
    return () => clearInterval(timer);
  }, [rowCount, isRunning]);

  const linesOf = (measure: keyof Sample) =>
    SIDES.map(({ color }, at) => ({
      color,
      values: history[at]!.map((sample) => sample[measure]),
    }));

  return (
    <>
      <section className="card" aria-label={`The last ${POINTS} dispatches`}>
        <p>
          <b>{describeResult(history)}</b>
        </p>
        <div className="halves">
          {SIDES.map(({ name, color }, at) => (
            <section key={name} aria-label={name}>
              <h2 style={{ color }}>━ {name}</h2>
              <dl className="figures">
                <dt className="muted">Time per dispatch</dt>
                <dd>{formatMean(history[at]!, 'ms')}</dd>
                <dt className="muted">Runs per dispatch</dt>
                <dd>{formatMean(history[at]!, 'runs')}</dd>
              </dl>
            </section>
          ))}
        </div>
        <Plot title="Time per dispatch" unit="ms" lines={linesOf('ms')} />
        <Plot title="Runs per dispatch" unit="selector runs" lines={linesOf('runs')} />
      </section>
      <div ref={inspectorSlot} className="inspector" />
      <div className="halves">
        {SIDES.map(({ name, color }, at) => (
          <section key={name} className="card" aria-label={`${name}'s rows`}>
            <h2 style={{ color }}>{name}</h2>
            <div ref={(slot) => void (slots.current[at] = slot!)} />
          </section>
        ))}
      </div>
    </>
  );
}

function Page() {
  const [lookup, setLookup] = useState<Settings['lookup']>('find');
  const [rowCount, setRowCount] = useState(500);
  const [isRunning, setIsRunning] = useState(true);
  return (
    <>
      <p className="build">
        This times the <b>{import.meta.env.DEV ? 'development' : 'production'} build</b> of React{' '}
        {version}.
      </p>
      <div className="row">
        <label>
          Search with{' '}
          <select
            value={lookup}
            onChange={(event) => setLookup(event.target.value as typeof lookup)}
          >
            {Object.keys(lookups).map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
        <label>
          Rows{' '}
          <select value={rowCount} onChange={(event) => setRowCount(Number(event.target.value))}>
            {ROW_COUNTS.map((count) => (
              <option key={count} value={count}>
                {count.toLocaleString('en')}
              </option>
            ))}
          </select>
        </label>
        <button onClick={() => setIsRunning(!isRunning)}>{isRunning ? 'Pause' : 'Resume'}</button>
      </div>
      <p className="muted">{EXPLANATIONS[lookup]}</p>
      <Comparison key={lookup + rowCount} {...{ rowCount, lookup, isRunning }} />
      <p className="muted">
        Each dispatch changes one price. The plots show the last {POINTS} dispatches, and the
        figures are means of the last {RECENT}. hookdux starts high, while it learns. A development
        build is slower on both sides, and there hookdux also runs three skipped selectors as a
        check. The inspector's figures are hookdux's totals since the last change of settings.
      </p>
    </>
  );
}

createRoot(document.getElementById('root')!).render(<Page />);
