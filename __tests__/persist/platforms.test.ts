// Storages and platforms that are unlike a browser's localStorage.
import { configureStore, SHOULD_AUTOBATCH } from '@reduxjs/toolkit';
import { persist } from 'hookdux/persist';
import { add, captureConsole, collectGarbage, counter } from '../support';
import { dataIn, memory, open, saved, slow, stateIn } from './support';

it('lets go of old actions while the first read never answers', async () => {
  const { store } = open(slow(saved({ counter: 1 })), {}, { counter }, { mutationCheck: false });
  const first = new WeakRef(store.dispatch(add()));
  for (let n = 0; n < 25_000; n++) store.dispatch(add());
  await collectGarbage();
  expect([first.deref(), store.getState()]).toEqual([undefined, { counter: 25_001 }]);
});
