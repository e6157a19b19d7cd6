import Provider, { createStore, scope, type Store } from 'hookdux';
import { lazy, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { HashRouter, NavLink, Route, Routes } from 'react-router';
import { Counter } from './Counter';
import { appStore, counter } from './store';

const Lazy = lazy(async () => {
  const page = await import('./Lazy');
  page.addSlice();
  return page;
});

const isolated = createStore(counter('add'));
const shared = createStore(counter('add'), { shared: true });
const pairs: Record<string, [Store, string][]> = {
  Isolated: [
    [isolated, 'add'],
    [isolated, 'add'],
  ],
  Shared: [
    [shared, 'add'],
    [shared, 'add'],
  ],
  Scoped: [
    [scope(appStore, 'left') as Store, 'left'],
    [scope(appStore, 'right') as Store, 'right'],
  ],
};

const home = Object.entries(pairs).map(([title, pair]) => (
  <section key={title} className="card" aria-label={title}>
    <h2>{title}</h2>
    <div className="row">
      {pair.map(([store, type], index) => (
        <Provider key={index} store={store}>
          <Counter type={type} />
        </Provider>
      ))}
    </div>
  </section>
));

createRoot(document.getElementById('root')!).render(
  <Provider store={appStore}>
    <HashRouter>
      <nav className="row">
        <NavLink to="/">Side by side</NavLink>
        <NavLink to="/lazy">Lazy slice</NavLink>
      </nav>
      <Suspense fallback="Loading…">
        <Routes>
          <Route index element={home} />
          <Route path="lazy" element={<Lazy />} />
        </Routes>
      </Suspense>
    </HashRouter>
  </Provider>,
);
