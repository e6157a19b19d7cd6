export type Ticket = { id: number; subject: string };
type Inbox = { tickets: Ticket[]; error?: string };

export type DeskAction =
  | { type: 'loggedIn'; name: string }
  | { type: 'ticketsLoaded'; inbox: Inbox }
  | { type: 'noteTyped'; id: number; text: string }
  | { type: 'messageSent'; id: number };

export const reducers = {
  user: (state: string | null = null, action: DeskAction) =>
    action.type === 'loggedIn' ? action.name : state,
  inbox: (state: Inbox = { tickets: [] }, action: DeskAction) =>
    action.type === 'ticketsLoaded' ? action.inbox : state,
  drafts: (state: Record<number, string> = {}, action: DeskAction) =>
    action.type === 'noteTyped' ? { ...state, [action.id]: action.text } : state,
  sent: (state: Record<number, number> = {}, action: DeskAction) =>
    action.type === 'messageSent' ? { ...state, [action.id]: (state[action.id] ?? 0) + 1 } : state,
};

// `report` is optional, since that slice is added only while its code is in use.
export type State = { [Key in keyof typeof reducers]: ReturnType<(typeof reducers)[Key]> } & {
  report?: { messages: number };
};
