import { useEffect } from 'react';
import { Chat } from './Chat';
import { Note } from './Note';
import { useAppDispatch, useAppSelector } from './store';
import { loadTickets } from './thunks';

export function Tickets() {
  const dispatch = useAppDispatch();
  const { tickets, error } = useAppSelector((state) => state.inbox);
  const sent = useAppSelector((state) => state.sent);
  useEffect(() => void dispatch(loadTickets()), [dispatch]);

  if (error) {
    return (
      <p role="alert">
        {error} <button onClick={() => dispatch(loadTickets())}>Retry</button>
      </p>
    );
  }
  return tickets.map(({ id, subject }) => (
    <section key={id} className="card" aria-label={subject}>
      <h2>{subject}</h2>
      <p className="muted">Messages sent: {sent[id] ?? 0}</p>
      <Note id={id} />
      <Chat ticketId={id} />
    </section>
  ));
}
