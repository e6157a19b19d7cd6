import { useState } from 'react';
import { LazyReport } from './LazyReport';
import { store, useAppDispatch, useAppSelector } from './store';
import { Tickets } from './Tickets';

export function Desk() {
  const isLoggedIn = useAppSelector((state) => state.user !== null);
  const dispatch = useAppDispatch();
  const logIn = () => dispatch({ type: 'loggedIn', user: { name: 'Agent' } });
  return isLoggedIn ? <Workspace /> : <button onClick={logIn}>Log in</button>;
}

// A logout unmounts this, so the next user finds no report or chat open.
function Workspace() {
  const [showsReport, setShowsReport] = useState(false);
  return (
    <>
      <div className="row">
        <button aria-pressed={showsReport} onClick={() => setShowsReport(!showsReport)}>
          Report
        </button>
        <button onClick={() => void store.persist.purge()}>Log out</button>
      </div>
      {showsReport && <LazyReport />}
      <Tickets />
    </>
  );
}
