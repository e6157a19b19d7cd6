// A change from before Web Storage was emptied is not written after it.
import { cells, open, put, saved, settle } from './support';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const reducers = cells({ user: null, theme: 0 });
let runs = 0;

describe.each([
  ['localStorage', false],
  ['localStorage', true],
  ['sessionStorage', false],
])('%s, with sync %p', (name, sync) => {
  const storage = window[name];
  afterEach(() => storage.clear());

  async function logIn(key = `app ${runs++}`) {
    const launch = () => open(storage, { key, sync }, reducers).store;
    const store = launch();
    store.dispatch(put('user', 'Ada'));
    await store.persist.flush();
    return { key, store, launch };
  }

  it.each([
    ['time passes', () => settle()],
    ['the page closes', () => window.dispatchEvent(new Event('beforeunload'))],
    ['the app flushes', ({ store }) => store.persist.flush()],
    [
      'another store is made',
      ({ launch }) => expect(launch().getState()).toEqual({ user: null, theme: 0 }),
    ],
  ])('stays empty as %s', async (_, goOn) => {
    const app = await logIn();
    app.store.dispatch(put('user', 'Ada, leaving'));
    storage.clear();
    await goOn(app);
    await settle();
    expect(storage.length).toBe(0);
  });

  it.each([false, true])(
    'gets every slice with a later change (after a wait: %p)',
    async (waits) => {
      const { key, store } = await logIn();
      store.dispatch(put('user', 'Bo'));
      storage.removeItem(key);
      if (waits) await settle();
      store.dispatch(put('theme', 1));
      await settle();
      expect(JSON.parse(storage.getItem(key)).state).toEqual({ user: 'Bo', theme: 1 });
    },
  );

  it.each(['clear', 'purge'])('gets a change made just after %s()', async (method) => {
    const { key, store } = await logIn();
    void store.persist[method]();
    store.dispatch(put('user', 'Bo'));
    await settle();
    expect(JSON.parse(storage.getItem(key)).state).toEqual({ user: 'Bo', theme: 0 });
  });

  it("is saved under a key that is also the name of a storage's method", async () => {
    await logIn(sync ? 'length' : 'key');
    expect(storage.getItem(sync ? 'length' : 'key')).toContain('Ada');
  });
});

it('logs out a tab with sync whose change was waiting when another emptied the storage', async () => {
  localStorage.setItem('tabs', saved({ user: 'Ada', theme: 0 }));
  const { store } = open(localStorage, { key: 'tabs', sync: true }, reducers);
  store.dispatch(put('user', 'Ada, typing'));
  localStorage.clear();
  window.dispatchEvent(new StorageEvent('storage', { key: null }));
  await settle();
  expect([store.getState(), localStorage.length]).toEqual([{ user: null, theme: 0 }, 0]);
});

it('saves a failed change when onError empties the storage to make room, and flushes', async () => {
  localStorage.setItem('full', saved({ user: 'Ada', theme: 0 }));
  const onError = () => (localStorage.clear(), store.persist.flush());
  const { store } = open(localStorage, { key: 'full', onError }, reducers);
  jest.spyOn(Storage.prototype, 'setItem').mockImplementationOnce(() => {
    throw new Error('quota');
  });
  store.dispatch(put('theme', 1));
  await settle();
  expect(JSON.parse(localStorage.getItem('full')).state).toEqual({ user: 'Ada', theme: 1 });
});

it.each(['onError', 'the user', 'another tab'])(
  'saves a failed change when %s empties a full storage',
  async (who) => {
    const key = `full ${who}`;
    localStorage.setItem(key, saved({ user: 'Ada', theme: 0 }));
    const onError = () => who === 'onError' && localStorage.clear();
    const { store } = open(localStorage, { key, onError }, reducers);
    jest.spyOn(Storage.prototype, 'setItem').mockImplementationOnce(() => {
      throw new Error('quota');
    });
    store.dispatch(put('theme', 1));
    await jest.advanceTimersByTimeAsync(100);
    localStorage.clear();
    if (who === 'another tab') window.dispatchEvent(new StorageEvent('storage', { key }));
    await settle();
    expect(JSON.parse(localStorage.getItem(key)).state).toEqual({ user: 'Ada', theme: 1 });
  },
);
