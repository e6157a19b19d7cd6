import { createStore, createStoreContext } from 'hookdux';
import createSagaMiddleware from 'redux-saga';
import { chatReducers } from './chatReducers';
import { chatSaga, type Send } from './chatSaga';

export function makeChatStore(id: number, send: Send) {
  const saga = createSagaMiddleware();
  const store = createStore(chatReducers, { middlewares: [saga] });
  const task = saga.run(chatSaga, id, send);
  // What `onload` returns runs when the Provider unmounts.
  store.onload = () => () => task.cancel();
  return store;
}

export const Chat = createStoreContext<ReturnType<typeof makeChatStore>>();
