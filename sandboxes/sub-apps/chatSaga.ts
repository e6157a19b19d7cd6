import type { SagaIterator } from 'redux-saga';
import { call, delay, put, race, take, takeEvery, takeLatest } from 'redux-saga/effects';
import { api, messageOf } from './api';
import type { Said } from './chatReducers';

/** Resolves to the customer's answer. */
export type Send = (from: string, text: string) => Promise<string>;

function* poll(id: number): SagaIterator {
  const controller = new AbortController();
  try {
    while (true) {
      const status: string = yield call(() =>
        api.fetchStatus(id, controller.signal).catch(messageOf),
      );
      yield put({ type: 'polled', status });
      yield delay(2000);
    }
  } finally {
    controller.abort();
  }
}

function* deliver(send: Send, { from, text }: Said): SagaIterator {
  try {
    yield put({ type: 'answered', from: 'Customer', text: yield call(send, from, text) });
  } catch (error) {
    yield put({ type: 'answered', from: 'Not sent', text: messageOf(error) });
  }
}

export function* chatSaga(id: number, send: Send): SagaIterator {
  yield takeEvery('said', deliver, send);
  yield takeLatest('shown', function* () {
    yield race([call(poll, id), take('hidden')]);
  });
}
