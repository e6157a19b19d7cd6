export type Ticket = { id: number; subject: string };
type User = { name: string };
/** While the tickets load, it has neither field. */
type Inbox = { tickets?: Ticket[]; error?: string };

export type DeskAction =
  | { type: 'loggedIn'; user: User }
  | { type: 'inboxChanged'; inbox: Inbox }
  | { type: 'noteTyped'; id: number; text: string }
  | { type: 'messageSent'; id: number }
  | { type: 'storageFailed' | 'warningDismissed' | 'reportFiltered' };

export const reducers = {
  user: (state: User | null = null, action: DeskAction) =>
    action.type === 'loggedIn' ? action.user : state,
  inbox: (state: Inbox = {}, action: DeskAction) =>
    action.type === 'inboxChanged' ? action.inbox : state,
  drafts: (state: Record<number, string> = {}, action: DeskAction) =>
    action.type === 'noteTyped' ? { ...state, [action.id]: action.text } : state,
  sent: (state: Record<number, number> = {}, action: DeskAction) =>
    action.type === 'messageSent' ? { ...state, [action.id]: (state[action.id] ?? 0) + 1 } : state,
  hasStorageFailed(state = false, action: DeskAction) {
    if (action.type === 'storageFailed') return true;
    return action.type === 'warningDismissed' ? false : state;
  },
};

// `report` is optional, since that slice is missing until its code has loaded.
export type State = { [Key in keyof typeof reducers]: ReturnType<(typeof reducers)[Key]> } & {
  report?: { isFiltered: boolean };
};
