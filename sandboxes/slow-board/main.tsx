import { Provider } from 'hookdux';
import { TrackingInspector } from 'hookdux/inspect';
import { useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import Board, { renders, type Fixes } from './Board';
import { SCRIPT, store } from './store';

const SWITCHES: [keyof Fixes, string][] = [
  ['memo', 'Wrap Card in memo'],
  ['shallowEqual', 'Give Pinned shallowEqual'],
  ['lessState', 'Map only the title to Board'],
];

/** Plays the script, and says how often each component rendered. */
function play() {
  const before = { ...renders };
  for (const action of SCRIPT) flushSync(() => store.dispatch(action));
  const names = ['Card', 'Board', 'Pinned', 'Total'] as const;
  return `Renders: ${names.map((name) => `${name} ${renders[name] - before[name]}`).join(', ')}`;
}

function Player() {
  const [result, setResult] = useState('');
  return (
    <div className="row">
      <button onClick={() => setResult(play())}>Play</button>
      <output>{result}</output>
    </div>
  );
}

function Page() {
  const [fixes, setFixes] = useState<Fixes>({ memo: false, shallowEqual: false, lessState: false });
  // A new key starts the board and the inspector afresh.
  const key = JSON.stringify(fixes);
  return (
    <Provider store={store}>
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
        <Player />
      </section>
      <Board key={key} fixes={fixes} />
      <TrackingInspector key={`inspector ${key}`} floating defaultOpen={innerWidth > 1100} />
    </Provider>
  );
}

createRoot(document.getElementById('root')!).render(<Page />);
