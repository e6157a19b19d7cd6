import { createStore, Provider, useSelector } from 'hookdux';
import { TrackingInspector } from 'hookdux/inspect';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

const store = createStore({ ticks: (ticks = 0) => ticks + 1 });
const Row = () => useSelector((state) => state.ticks);

flushSync(() =>
  createRoot(document.getElementById('root')).render(
    <Provider store={store}>
      <div hidden>
        {Array.from({ length: 10_000 }, (_, key) => (
          <Row key={key} />
        ))}
      </div>
      <TrackingInspector floating defaultOpen />
    </Provider>,
  ),
);
window.tick = () => flushSync(() => void store.dispatch({ type: 'tick' }));
