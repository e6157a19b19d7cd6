import { createStore } from 'hookdux';

export type Card = { id: number; title: string; votes: number };
export type State = { cards: Card[]; selected: number };
type BoardAction = { type: 'selected' | 'voted'; id: number };

const CARDS = Array.from({ length: 60 }, (_, id) => ({ id, title: `Idea ${id + 1}`, votes: 0 }));

export const store = createStore({
  cards: (cards: Card[] = CARDS, action: BoardAction) =>
    action.type === 'voted'
      ? cards.map((card) => (card.id === action.id ? { ...card, votes: card.votes + 1 } : card))
      : cards,
  selected: (id: number = 0, action: BoardAction) => (action.type === 'selected' ? action.id : id),
});

/** What a user might do: select 20 cards, and vote for 10. */
export const SCRIPT = Array.from({ length: 30 }, (_, step): BoardAction => ({
  type: step % 3 ? 'selected' : 'voted',
  id: step + 6,
}));
