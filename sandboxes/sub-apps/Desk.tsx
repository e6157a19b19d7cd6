import { lazy, Suspense, useState } from 'react';
import { store, useAppDispatch, useAppSelector } from './store';
import { Tickets } from './Tickets';

const Report = lazy(() => import('./Report'));

function logOut() {
  store.reset({ preloaded: false });
  void store.persist.purge();
}

export function Desk() {
  const user = useAppSelector((state) => state.user);
  const dispatch = useAppDispatch();
  const [showsReport, setShowsReport] = useState(false);
  if (!user) {
    return <button onClick={() => dispatch({ type: 'loggedIn', name: 'Agent' })}>Log in</button>;
  }
  return (
    <>
      <div className="row">
        <button aria-pressed={showsReport} onClick={() => setShowsReport(!showsReport)}>
          Report
        </button>
        <button onClick={logOut}>Log out</button>
      </div>
      <Suspense fallback="Loading…">{showsReport && <Report />}</Suspense>
      <Tickets />
    </>
  );
}
