import { createStore, useDispatch, useSelector } from 'hookdux';
import { persist } from 'hookdux/persist';
import { withExtraArgument } from 'redux-thunk';
import { api } from './api';
import { merge, reducers, type DeskAction, type State } from './reducers';

export const store = createStore(reducers, {
  middlewares: [withExtraArgument<State, DeskAction, typeof api>(api)],
  enhancers: [persist<State>({ key: 'support-desk', pick: ['user', 'drafts'], merge, onError })],
});

function onError(error: Error): void {
  console.error(error);
  // The first read can fail before `createStore` has returned.
  queueMicrotask(() => store.dispatch({ type: 'storageFailed' }));
}

export const useAppDispatch = useDispatch.withTypes<typeof store.dispatch>();
export const useAppSelector = useSelector.withTypes<State>();
