import type { ThunkAction } from 'redux-thunk';
import { messageOf, type api } from './api';
import type { DeskAction, State } from './reducers';

type AppThunk<Result = void> = ThunkAction<Result, State, typeof api, DeskAction>;

export const loadTickets = (): AppThunk<Promise<void>> => async (dispatch, getState, api) => {
  const { user } = getState();
  const inbox = await api.fetchTickets().then(
    (tickets) => ({ tickets }),
    (error) => ({ tickets: [], error: messageOf(error) }),
  );
  // A logout does not stop a thunk, so a late answer must not reach the next user.
  if (getState().user === user) dispatch({ type: 'ticketsLoaded', inbox });
};
