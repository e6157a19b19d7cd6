import { createStore } from 'hookdux';
import createSagaMiddleware, { type SagaIterator } from 'redux-saga';
import { call, put, takeEvery } from 'redux-saga/effects';
import { api, messageOf } from './api';

type Said = { type: 'said'; from: string; text: string };
type ChatAction = Said | { type: 'answered'; from: string; text: string };

const lines = (state: string[] = [], action: ChatAction) =>
  action.type === 'said' || action.type === 'answered'
    ? [...state, `${action.from}: ${action.text}`]
    : state;

export function makeChatStore(onSent: () => void) {
  function* send({ from, text }: Said): SagaIterator {
    try {
      const answer: string = yield call(api.sendMessage, from, text);
      yield call(onSent);
      yield put({ type: 'answered', from: 'Customer', text: answer });
    } catch (error) {
      yield put({ type: 'answered', from: 'Not sent', text: messageOf(error) });
    }
  }

  const saga = createSagaMiddleware();
  const store = createStore({ lines }, { middlewares: [saga] });
  const task = saga.run(function* () {
    yield takeEvery('said', send);
  });
  // What `onload` returns runs when the Provider unmounts.
  store.onload = () => () => task.cancel();
  return store;
}
