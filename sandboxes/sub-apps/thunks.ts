import type { ThunkAction } from 'redux-thunk';
import { messageOf, type api } from './api';
import type { DeskAction, State } from './reducers';

type AppThunk<Result = void> = ThunkAction<Promise<Result>, State, typeof api, DeskAction>;

export const loadTickets = (): AppThunk => async (dispatch, getState, api) => {
  const loading = {};
  dispatch({ type: 'inboxChanged', inbox: loading });
  const inbox = await api.fetchTickets().then(
    (tickets) => ({ tickets }),
    (error) => ({ error: messageOf(error) }),
  );
  // A newer request or a logout replaces the inbox, and this answer is then too late.
  if (getState().inbox === loading) dispatch({ type: 'inboxChanged', inbox });
};

/** The desk sends a chat's message, so that it is counted even if the chat closes at once. */
export const sendMessage =
  (id: number, from: string, text: string): AppThunk<string> =>
  async (dispatch, getState, api) => {
    const { user } = getState();
    const answer = await api.sendMessage(from, text);
    // A logout does not stop a thunk, so a late answer must not reach the next user.
    if (getState().user === user) dispatch({ type: 'messageSent', id });
    return answer;
  };
