import * as hookdux from 'hookdux';
import { useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';
import * as reactRedux from 'react-redux';
import { Plot, POINTS } from './Plot';
import { mountSide, type Sample } from './side';
import type { Bindings } from './table';

const SIDES = [
  { name: 'React Redux', color: '#b45309', bindings: reactRedux as Bindings },
  { name: 'hookdux', color: '#4338ca', bindings: hookdux as Bindings },
];
const ROW_COUNTS = [100, 1000, 5000, 10_000];
const RECENT = 20;

const random = (below: number) => Math.floor(Math.random() * below);

function recentMean(samples: Sample[], measure: keyof Sample) {
  const recent = samples.slice(-RECENT);
  return recent.reduce((sum, sample) => sum + sample[measure], 0) / (recent.length || 1);
}

function Comparison({ rowCount, isRunning }: { rowCount: number; isRunning: boolean }) {
  const [history, setHistory] = useState<Sample[][]>([[], []]);
  const slots = useRef<Element[]>([]);
  const sides = useRef<ReturnType<typeof mountSide>[]>([]);

  useEffect(() => {
    const mounted = SIDES.map(({ bindings }, at) =>
      mountSide(slots.current[at]!, bindings, rowCount),
    );
    sides.current = mounted;
    return () => mounted.forEach((side) => side.unmount());
  }, [rowCount]);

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
      <div className="halves">
        {SIDES.map(({ name, color }, at) => (
          <section key={name} className="card" aria-label={name}>
            <h2 style={{ color }}>{name}</h2>
            <dl>
              <dt className="muted">Per dispatch</dt>
              <dd>{recentMean(history[at]!, 'ms').toFixed(1)} ms</dd>
              <dt className="muted">Selector runs</dt>
              <dd>{Math.round(recentMean(history[at]!, 'runs')).toLocaleString('en')}</dd>
            </dl>
            <div ref={(slot) => void (slots.current[at] = slot!)} />
          </section>
        ))}
      </div>
      <section className="card">
        <h2>The last {POINTS} dispatches</h2>
        <div className="row">
          {SIDES.map(({ name, color }) => (
            <b key={name} style={{ color }}>
              ━ {name}
            </b>
          ))}
        </div>
        <Plot title="Time per dispatch" unit="ms" lines={linesOf('ms')} />
        <Plot title="Selector runs" unit="per dispatch" lines={linesOf('runs')} />
      </section>
    </>
  );
}

function Page() {
  const [rowCount, setRowCount] = useState(5000);
  const [isRunning, setIsRunning] = useState(true);
  return (
    <>
      <div className="row">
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
      <Comparison key={rowCount} rowCount={rowCount} isRunning={isRunning} />
      <p className="muted">
        Each dispatch changes one price. hookdux's early spike is its learning. The figures are
        means of the last {RECENT}, in development builds, where hookdux also runs three skipped
        selectors as a check.
      </p>
    </>
  );
}

createRoot(document.getElementById('root')!).render(<Page />);
