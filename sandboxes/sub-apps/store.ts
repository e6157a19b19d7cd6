import { createStore, useDispatch, useSelector } from 'hookdux';
import { persist } from 'hookdux/persist';
import { withExtraArgument } from 'redux-thunk';
import { api } from './api';
import { reducers, type DeskAction, type State } from './reducers';

export const store = createStore(reducers, {
  middlewares: [withExtraArgument<State, DeskAction, typeof api>(api)],
  enhancers: [persist<State>({ key: 'desk', pick: ['user', 'drafts'] })],
});

export type AppDispatch = typeof store.dispatch;
export const useAppDispatch = useDispatch.withTypes<AppDispatch>();
export const useAppSelector = useSelector.withTypes<State>();
