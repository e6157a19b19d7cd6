import { combineSlices } from '@reduxjs/toolkit';
import { add, counter } from '../support';
import { cells, storages, memory, open, put, saved, settle, stateIn } from './support';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

describe.each(storages)('two tabs on %s storage', (_, wrap) => {
  async function openTabs(...options) {
    const items = memory(saved({ a: 'token', b: 0 }));
    const storage = wrap(items);
    const tabs = options.map((one) => open(storage, one, cells({ a: null, b: 0 })));
    await settle();
    return [items, ...tabs];
  }

  it("keep each other's changes, and the later change of one slice", async () => {
    const [storage, A, B] = await openTabs({}, {});
    await settle(Promise.all([A.save(put('a', null)), B.save(put('b', 1))]));
    expect(stateIn(storage)).toEqual({ a: null, b: 1 });
    await settle(A.save(put('b', 2)));
    expect([stateIn(storage), B.store.getState()]).toEqual([
      { a: null, b: 2 },
      { a: 'token', b: 1 },
    ]);
  });

  it("do not bring back what the other's logout removed", async () => {
    const [storage, A, B] = await openTabs({}, {});
    await settle(A.store.persist.purge());
    await settle(B.save(put('b', 1)));
    expect(stateIn(storage)).toEqual({ a: null, b: 1 });
  });

  it('leave the text of a newer version alone', async () => {
    const [storage, old] = await openTabs({});
    const newer = saved({ c: 1 }, 2);
    storage.items.app = newer;
    await settle(old.save(put('b', 1)));
    await settle(old.save(put('b', 2)));
    expect([storage.items, old.errors]).toEqual([
      { app: newer, 'app.older': saved({ a: 'token', b: 2 }) },
      [expect.stringMatching(/newer.*version is 2/)],
    ]);
  });

  it('settle on one state with sync, with no echo and no loss of an unwritten change', async () => {
    const [storage, A, B] = await openTabs({ sync: true }, { sync: true, throttle: 1000 });
    B.save(put('b', 1));
    await jest.advanceTimersByTimeAsync(100);
    B.store.dispatch(put('b', 2));
    A.save(put('a', 'new'));
    await jest.advanceTimersByTimeAsync(100);
    expect([A, B].map(({ store }) => store.getState())).toEqual([
      { a: 'new', b: 1 },
      { a: 'new', b: 2 },
    ]);
    await settle();
    expect([A.store.getState(), storage.setItem.mock.calls.length]).toEqual([
      { a: 'new', b: 2 },
      3,
    ]);

    await settle(A.store.persist.purge());
    expect([B.store.getState(), storage.items]).toEqual([
      { a: null, b: 0 },
      { 'app.purged': expect.stringMatching(/^\d+$/) },
    ]);
  });

  it('hear of a write from the storage event, and keep the parts that are not saved', async () => {
    const storage = memory();
    const { store } = open(
      wrap(storage),
      { sync: true, omit: [['auth', 'status']] },
      cells({ auth: { token: null, status: 'idle' } }),
    );
    store.dispatch(put('auth', { token: null, status: 'typing' }));
    await settle();
    storage.items.app = saved({ auth: { token: 't' } });
    window.dispatchEvent(new StorageEvent('storage', { key: 'app' }));
    await settle();
    expect(store.getState().auth).toEqual({ token: 't', status: 'typing' });
  });
});

it("keeps a slice's saved value when another tab writes just after it is injected", async () => {
  const storage = memory(saved({ counter: 0, lazy: 7 }));
  const reducer = combineSlices({ counter });
  const [A, B] = [{ counter }, reducer].map((one) => open(storage, { sync: true }, one));
  reducer.inject({ reducerPath: 'lazy', reducer: counter });
  await settle(A.save(add()));
  B.store.dispatch(add());
  expect(B.store.getState()).toEqual({ counter: 2, lazy: 8 });
  await settle();
});
