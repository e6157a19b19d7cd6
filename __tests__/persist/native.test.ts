/** @jest-environment node */
// React Native has a `window` and no document. Under its Jest preset, the rest is Node's.
import { createStore } from 'hookdux';
import { persist } from 'hookdux/persist';

globalThis.window = globalThis;

const count =
  (name) =>
  (state = 0, { type }) =>
    state + Number(type === name);
function createStorage() {
  const items = new Map();
  return {
    getItem: jest.fn(async (key) => items.get(key) ?? null),
    setItem: async (key, text) => void items.set(key, text),
    removeItem: async (key) => void items.delete(key),
  };
}
async function launch(storage) {
  const store = createStore(
    { a: count('a'), b: count('b') },
    { enhancers: [persist({ key: 'app', storage })] },
  );
  await store.persist.ready;
  return { store, save: (type) => (store.dispatch({ type }), store.persist.flush()) };
}

it("opens no channel, as Node's would keep a test file in memory", async () => {
  const Channel = jest.spyOn(globalThis, 'BroadcastChannel');
  await (await launch(createStorage())).save('a');
  expect(Channel).not.toHaveBeenCalled();
});

it('reads for no save, unless another store has written', async () => {
  const storage = createStorage();
  const first = await launch(storage);
  storage.getItem.mockClear();
  for (let n = 0; n < 5; n++) await first.save('a');
  expect(storage.getItem).not.toHaveBeenCalled();
  await (await launch(storage)).save('b');
  await first.save('a');
  expect((await launch(storage)).store.getState()).toEqual({ a: 6, b: 1 });
});

it('writes no slice back that only an emptied storage had', async () => {
  const storage = createStorage();
  await storage.setItem('app', '{"hookdux":1,"version":0,"state":{"lazy":"secret"}}');
  const { save } = await launch(storage);
  await storage.removeItem('app');
  await save('a');
  expect(await storage.getItem('app')).not.toContain('secret');
});
