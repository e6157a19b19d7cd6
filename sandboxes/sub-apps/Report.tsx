import type { DeskAction } from './reducers';
import { store, useAppDispatch, useAppSelector } from './store';

const report = (state = { isFiltered: false }, action: DeskAction) =>
  action.type === 'reportFiltered' ? { isFiltered: !state.isFiltered } : state;

// This module runs again after a hot reload, or a retry that overtakes a slow load.
store.addReducer('report', report, { replace: true });

export default function Report() {
  const dispatch = useAppDispatch();
  const isFiltered = useAppSelector((state) => state.report?.isFiltered ?? false);
  const tickets = useAppSelector((state) => state.inbox.tickets);
  const sent = useAppSelector((state) => state.sent);
  const rows = tickets?.filter(({ id }) => !isFiltered || !sent[id]);
  return (
    <section className="card" aria-label="Report">
      <h2>Report</h2>
      <label>
        <input
          type="checkbox"
          checked={isFiltered}
          onChange={() => dispatch({ type: 'reportFiltered' })}
        />{' '}
        Only tickets with no message
      </label>
      <ul>
        {rows?.map(({ id, subject }) => (
          <li key={id}>
            {subject} ({sent[id] ?? 0} sent)
          </li>
        ))}
      </ul>
    </section>
  );
}
