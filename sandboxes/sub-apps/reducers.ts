export type Ticket = { id: number; subject: string };
type User = { name: string };
/** While the tickets load, it has neither field. */
type Inbox = { tickets?: Ticket[]; error?: string };

export type DeskAction =
  | { type: 'loggedIn'; user: User }
  | { type: 'inboxChanged'; inbox: Inbox }
  | { type: 'noteTyped'; id: number; text: string }
  | { type: 'messageSent'; id: number }
  | { type: 'storageFailed' | 'reportFiltered' };

export const reducers = {
  user: (state: User | null = null, action: DeskAction) =>
    action.type === 'loggedIn' ? action.user : state,
  inbox: (state: Inbox = {}, action: DeskAction) =>
    action.type === 'inboxChanged' ? action.inbox : state,
  drafts: (state: Record<number, string> = {}, action: DeskAction) =>
    action.type === 'noteTyped' ? { ...state, [action.id]: action.text } : state,
  sent: (state: Record<number, number> = {}, action: DeskAction) =>
    action.type === 'messageSent' ? { ...state, [action.id]: (state[action.id] ?? 0) + 1 } : state,
  hasStorageFailed: (state = false, action: DeskAction) => state || action.type === 'storageFailed',
};

// `report` is optional, since that slice is missing until its code has loaded.
export type State = { [Key in keyof typeof reducers]: ReturnType<(typeof reducers)[Key]> } & {
  report?: { isFiltered: boolean };
};

/** If this throws, `persist` backs the saved text up, and starts from the defaults. */
export function merge(saved: Partial<State>, defaults: State): State {
  const state = { ...defaults, ...saved };
  const isUser = state.user === null || typeof state.user.name === 'string';
  if (isUser && state.drafts?.constructor === Object) return state;
  throw new Error('The saved user or notes are damaged.');
}
