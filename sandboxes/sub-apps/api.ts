import { request } from '../request';
import type { Ticket } from './reducers';

export { messageOf } from '../request';

const isTicket = (item: Partial<Ticket> | null): item is Ticket =>
  typeof item?.id === 'number' && typeof item.subject === 'string';

async function requestText(path: string, init: RequestInit): Promise<string> {
  const text = await request<unknown>(path, init);
  if (typeof text !== 'string') throw new Error('The server sent no text.');
  return text;
}

export const api = {
  async fetchTickets(): Promise<Ticket[]> {
    const list = await request<unknown>('/tickets');
    if (Array.isArray(list) && list.every(isTicket)) return list;
    throw new Error('The server sent no list of tickets.');
  },
  /** Resolves to a sentence that says what the customer is doing. */
  fetchStatus: (id: number, signal: AbortSignal) => requestText(`/status?ticket=${id}`, { signal }),
  /** Resolves to the customer's answer. */
  sendMessage: (from: string, text: string) =>
    requestText(`/chat?${new URLSearchParams({ from })}`, { method: 'POST', body: text }),
};
