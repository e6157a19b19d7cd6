import { useEffect } from 'react';
import { useAppDispatch, useAppSelector } from './store';
import { loadTickets } from './thunks';
import { TicketCard } from './TicketCard';

export function Tickets() {
  const dispatch = useAppDispatch();
  const { tickets, error } = useAppSelector((state) => state.inbox);
  useEffect(() => void dispatch(loadTickets()), [dispatch]);

  if (error) {
    return (
      <p role="alert">
        {error} <button onClick={() => dispatch(loadTickets())}>Retry</button>
      </p>
    );
  }
  if (!tickets) return <p>Loading tickets…</p>;
  if (tickets.length === 0) return <p>There are no tickets.</p>;
  return tickets.map((ticket) => <TicketCard key={ticket.id} {...ticket} />);
}
