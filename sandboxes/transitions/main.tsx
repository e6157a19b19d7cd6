import Provider, { createStore, useDispatch, type Action } from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import { useState, useTransition } from 'react';
import { createRoot } from 'react-dom/client';
import Cells from './Cells';

function count(state = 1, { type }: Action): number {
  if (type === 'incremented') return state + 1;
  return type === 'doubled' ? state * 2 : state;
}

function Panel({ title, children }: { title: string; children: string }) {
  const dispatch = useDispatch();
  const [isPending, startTransition] = useTransition();
  const [clicks, setClicks] = useState(0);
  return (
    <section className="card" aria-label={title}>
      <h2>{title}</h2>
      <p className="muted">{children}</p>
      <div className="row">
        <button onClick={() => startTransition(() => void dispatch({ type: 'incremented' }))}>
          Add in a transition
        </button>
        <button onClick={() => dispatch({ type: 'doubled' })}>Double now</button>
        <button onClick={() => setClicks(clicks + 1)}>Clicks: {clicks}</button>
        <output className="muted">{isPending ? 'Pending' : 'Idle'}</output>
      </div>
      <Cells />
    </section>
  );
}

const makeStore = () => createStore({ count });

createRoot(document.getElementById('root')!).render(
  <>
    <Provider store={makeStore}>
      <Panel title="Provider">
        Every dispatch is urgent, as in React Redux, so the page freezes.
      </Panel>
    </Provider>
    <ConcurrentProvider store={makeStore}>
      <Panel title="ConcurrentProvider">
        The transition renders in the background. Double during it, and that shows first.
      </Panel>
    </ConcurrentProvider>
  </>,
);
