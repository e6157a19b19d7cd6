import { request } from '../request';
import type { Ticket } from './reducers';

export { messageOf } from '../request';

export const api = {
  fetchTickets: () => request<Ticket[]>('/tickets'),
  /** Resolves to the customer's answer. */
  sendMessage: (from: string, text: string) =>
    request<string>(`/chat?${new URLSearchParams({ from })}`, { method: 'POST', body: text }),
};
