/** @jest-environment node */
import { createStore } from 'hookdux';
import { persist } from 'hookdux/persist';

it('keeps no process alive for a retry', () => {
  const timers = jest.spyOn(globalThis, 'setTimeout');
  const storage = { getItem: () => JSON.parse('{'), setItem() {}, removeItem() {} };
  createStore(() => 0, { enhancers: [persist({ key: 'failing', storage, onError() {} })] });
  expect(timers.mock.results.map(({ value }) => value.hasRef())).toEqual([false]);
});

it('takes no Web Lock outside a browser, though Node 24 has them', async () => {
  const request = jest.fn();
  Object.defineProperty(globalThis, 'navigator', {
    value: { locks: { request } },
    configurable: true,
  });
  const storage = { getItem: () => null, setItem: jest.fn(), removeItem() {} };
  const count = (state = 0, { type }) => (type === 'add' ? state + 1 : state);
  const store = createStore(count, { enhancers: [persist({ key: 'app', storage })] });
  store.dispatch({ type: 'add' });
  await store.persist.flush();
  expect([request.mock.calls.length, storage.setItem.mock.calls.length]).toEqual([0, 1]);
});

it("leaves alone a server's Web Storage, which all requests would share", async () => {
  globalThis.Storage = class Storage {
    getItem = jest.fn();
    setItem = jest.fn();
    removeItem = jest.fn();
  };
  const storage = new globalThis.Storage();
  for (const option of [storage, 'session']) {
    const store = createStore((state = 0) => state + 1, {
      enhancers: [persist({ key: 'app', storage: option })],
    });
    store.dispatch({ type: 'add' });
    await store.persist.flush();
  }
  delete globalThis.Storage;
  expect([storage.getItem.mock.calls, storage.setItem.mock.calls]).toEqual([[], []]);
});

it('reads no clock as it opens and saves', async () => {
  const now = jest.spyOn(Date, 'now');
  const storage = { getItem: () => null, setItem: jest.fn(), removeItem() {} };
  const store = createStore((state = 0) => state + 1, {
    enhancers: [persist({ key: 'clock', storage })],
  });
  store.dispatch({ type: 'add' });
  await store.persist.flush();
  expect([now.mock.calls.length, storage.setItem.mock.calls.length]).toEqual([0, 1]);
});
