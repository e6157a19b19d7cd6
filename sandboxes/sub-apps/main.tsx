import Provider, { createStore, scope, useStore, type Store } from 'hookdux';
import { lazy, Suspense, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { HashRouter, NavLink, Route, Routes } from 'react-router';
import { Counter } from './Counter';
import { appStore, counter } from './store';

const Lazy = lazy(async () => {
  const page = await import('./Lazy');
  page.addSlice();
  return page;
});

const isolated = createStore(counter('add'), { shared: false });
const shared = createStore(counter('add'), { shared: true });

function Pair({ title, about, children }: { title: string; about: string; children: ReactNode }) {
  return (
    <section className="card" aria-label={title}>
      <h2>{title}</h2>
      <p className="muted">{about}</p>
      <div className="halves">{children}</div>
    </section>
  );
}

function SubApp({ name, store, type = 'add' }: { name: string; store: Store; type?: string }) {
  return (
    <div className="box">
      <div className="muted">{name}</div>
      <Provider store={store}>
        <Counter type={type} />
      </Provider>
    </div>
  );
}

function AppState() {
  return <code>{JSON.stringify(useStore().state)}</code>;
}

const home = (
  <>
    <Pair title="Isolated" about="Two Providers get one store, and the second runs its own copy.">
      <SubApp name="The store" store={isolated} />
      <SubApp name="Its copy" store={isolated} />
    </Pair>
    <Pair title="Shared" about="With shared: true, both Providers show the same state.">
      <SubApp name="The store" store={shared} />
      <SubApp name="The same store" store={shared} />
    </Pair>
    <Pair title="Scoped" about="With scope, each sub-app sees one slice of the page's store.">
      <SubApp name="Slice “left”" store={scope(appStore, 'left') as Store} type="left" />
      <SubApp name="Slice “right”" store={scope(appStore, 'right') as Store} type="right" />
    </Pair>
  </>
);

createRoot(document.getElementById('root')!).render(
  <Provider store={appStore}>
    <HashRouter>
      <nav className="row">
        <NavLink to="/">Three pairs</NavLink>
        <NavLink to="/lazy">Lazy slice</NavLink>
      </nav>
      <Suspense fallback="Loading…">
        <Routes>
          <Route index element={home} />
          <Route path="lazy" element={<Lazy />} />
        </Routes>
      </Suspense>
      <p className="muted">
        The page's store: <AppState />
      </p>
    </HashRouter>
  </Provider>,
);
