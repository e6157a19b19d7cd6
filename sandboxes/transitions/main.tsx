import Provider, { createStore, useDispatch, type Action } from 'hookdux';
import { ConcurrentProvider } from 'hookdux/concurrent';
import { useState, useTransition } from 'react';
import { createRoot } from 'react-dom/client';
import Cells from './Cells';

function count(state = 1, { type }: Action): number {
  if (type === 'incremented') return state + 1;
  return type === 'doubled' ? state * 2 : state;
}

function Panel({ title }: { title: string }) {
  const dispatch = useDispatch();
  const [isPending, startTransition] = useTransition();
  const [clicks, setClicks] = useState(0);
  return (
    <section className="card" aria-label={title}>
      <h2>{title}</h2>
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
    <p>Each panel takes a second to render. Add, then press Clicks while it works.</p>
    <Provider store={makeStore}>
      <Panel title="Provider" />
    </Provider>
    <ConcurrentProvider store={makeStore}>
      <Panel title="ConcurrentProvider" />
    </ConcurrentProvider>
  </>,
);
