import { Provider } from 'hookdux';
import { TrackingInspector } from 'hookdux/inspect';
import { useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import Board, { renders, type Fixes } from './Board';
import { SCRIPT, store } from './store';

const SWITCHES: [keyof Fixes, string][] = [
  ['selectLess', 'Select less in Card'],
  ['memo', 'Wrap Card in memo'],
  ['shallowEqual', 'Give Pinned shallowEqual'],
];
const NO_FIXES: Fixes = { selectLess: false, memo: false, shallowEqual: false };

/** Plays the script, and says how often each component rendered. */
function play() {
  const before = { ...renders };
  for (const action of SCRIPT) flushSync(() => store.dispatch(action));
  const names = ['Card', 'Board', 'Pinned', 'Total'] as const;
  return `Renders: ${names.map((name) => `${name} ${renders[name] - before[name]}`).join(', ')}`;
}

/** Keeps the switches to itself until Play, so that ticking one leaves the report as it is. */
function Controls({ onPlay }: { onPlay(fixes: Fixes): void }) {
  const [fixes, setFixes] = useState(NO_FIXES);
  const [result, setResult] = useState('');
  function start() {
    flushSync(() => onPlay(fixes));
    setResult(play());
  }
  return (
    <section className="card" aria-label="Fixes">
      {SWITCHES.map(([name, label]) => (
        <label key={name} className="row">
          <input
            type="checkbox"
            checked={fixes[name]}
            onChange={({ target }) => setFixes({ ...fixes, [name]: target.checked })}
          />
          {label}
        </label>
      ))}
      <div className="row">
        <button onClick={start}>Play</button>
        <output>{result}</output>
      </div>
    </section>
  );
}

function Page() {
  const [{ fixes, plays }, setRun] = useState({ fixes: NO_FIXES, plays: 0 });
  return (
    <Provider store={store}>
      <Controls onPlay={(fixes) => setRun({ fixes, plays: plays + 1 })} />
      <div className="inspector">
        {/* A new key gives each play a report of its own. */}
        <TrackingInspector key={plays} defaultOpen />
      </div>
      <Board fixes={fixes} />
    </Provider>
  );
}

createRoot(document.getElementById('root')!).render(<Page />);
