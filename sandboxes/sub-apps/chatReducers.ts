export type Said = { type: 'said'; from: string; text: string };
export type ChatAction =
  | Said
  | { type: 'answered'; from: string; text: string }
  | { type: 'polled'; status: string }
  | { type: 'shown' }
  | { type: 'hidden' };

export const chatReducers = {
  lines: (state: string[] = [], action: ChatAction) =>
    action.type === 'said' || action.type === 'answered'
      ? [...state, `${action.from}: ${action.text}`]
      : state,
  status: (state = 'Connecting…', action: ChatAction) =>
    action.type === 'polled' ? action.status : state,
};
