import { createStore } from 'hookdux';

export type Card = { id: number; title: string; votes: number };
export type State = { cards: Card[]; ui: { title: string; pointer: number } };
type BoardAction = { type: 'pointed' } | { type: 'voted'; id: number };

const CARDS = Array.from({ length: 60 }, (_, id) => ({ id, title: `Idea ${id + 1}`, votes: 0 }));

export const store = createStore({
  cards: (cards: Card[] = CARDS, action: BoardAction) =>
    action.type === 'voted'
      ? cards.map((card) => (card.id === action.id ? { ...card, votes: card.votes + 1 } : card))
      : cards,
  ui: (ui = { title: 'Ideas', pointer: 0 }, action: BoardAction) =>
    action.type === 'pointed' ? { ...ui, pointer: ui.pointer + 1 } : ui,
});

/** What a user might do: 20 moves of the pointer, and 10 votes. */
export const SCRIPT = Array.from({ length: 30 }, (_, step): BoardAction =>
  step % 3 ? { type: 'pointed' } : { type: 'voted', id: step + 6 },
);
