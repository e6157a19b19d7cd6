// No failure or wait lasts longer than its cause.
import fc from 'fast-check';
import { combineReducers } from 'hookdux';
import { createMigrate } from 'redux-persist';
import { cells, delayed, memory, open, put, saved, settle, slow, stateIn } from './support';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const reducers = cells({ a: 0, b: 0 });
const fromReduxPersist = (state, version) =>
  JSON.stringify({ a: JSON.stringify(state), _persist: JSON.stringify({ version }) });

it('saves the next change once the storage works again', async () => {
  const methods = ['getItem', 'setItem', 'removeItem'];
  const move = fc.record({
    kind: fc.constantFrom(
      'put',
      'put',
      'break',
      'break',
      'mend',
      'wait',
      'flush',
      'clear',
      'purge',
      'corrupt',
    ),
    method: fc.constantFrom(...methods),
    name: fc.constantFrom('a', 'b'),
  });
  const world = fc.record({
    first: fc.constantFrom(undefined, saved({ a: 1 }), '{', fromReduxPersist(1, -1)),
    isAsync: fc.boolean(),
    sync: fc.boolean(),
    moves: fc.array(move, { maxLength: 20, size: 'max' }),
  });

  let runs = 0;
  async function play({ first, isAsync, sync, moves }) {
    // Stores that sync one key hear each other, so each run has its own.
    const key = `app ${runs++}`;
    const backend = memory();
    backend.items[key] = first;
    const broken = new Set();
    const flaky = { items: backend.items };
    for (const method of methods) {
      flaky[method] = (...args) => {
        if (broken.has(method)) throw new Error('broken');
        return backend[method](...args);
      };
    }
    const storage = isAsync ? delayed(flaky, () => 10) : flaky;
    // A first read that fails turns saving off, as the docs say, so the failures come after it.
    const { store, save } = open(storage, { key, sync }, reducers);
    await settle();

    const calls = [];
    for (const [value, { kind, method, name }] of moves.entries()) {
      if (kind === 'put') store.dispatch(put(name, value));
      else if (kind === 'break') broken.add(method);
      else if (kind === 'mend') broken.delete(method);
      else if (kind === 'wait') await jest.advanceTimersByTimeAsync(25);
      else if (kind === 'corrupt') backend.items[key] = `{${value}`;
      else calls.push(store.persist[kind]());
    }
    await settle(Promise.all(calls));
    broken.clear();
    store.dispatch(put('a', 'last'));
    await settle();
    expect(stateIn(backend, key).a).toBe('last');
    await settle(save(put('b', 'last')));
    expect(stateIn(backend, key)).toEqual({ a: 'last', b: 'last' });
  }
  await fc.assert(fc.asyncProperty(world, play), { seed: 22, numRuns: 300 });
});

it('saves an imported text with no backup, if there is no room for one', async () => {
  const storage = memory(fromReduxPersist('large', -1));
  storage.setItem.mockImplementation((key, text) => {
    if (key !== 'app') throw new Error('quota');
    storage.items.app = text;
  });
  await open(storage, {}, reducers).save(put('b', 1));
  expect([Object.keys(storage.items), stateIn(storage)]).toEqual([['app'], { a: 'large', b: 1 }]);
});

it('writes over a text of its own that is too large to read back', async () => {
  const storage = memory();
  storage.getItem.mockImplementation(async (key) => {
    if (storage.items[key]?.length > 100) throw new Error('Row too big');
    return storage.items[key];
  });
  const { save } = open(storage, {}, reducers);
  for (const value of ['x'.repeat(100), 'y'.repeat(100), 'small']) await save(put('a', value));
  expect(stateIn(storage)).toEqual({ a: 'small', b: 0 });
});

it('purges although the first read never answers', async () => {
  const storage = slow(saved({ a: 1 }));
  const { store, save } = open(storage, {}, reducers);
  await store.persist.purge();
  expect([storage.items, store.persist.isReady]).toEqual([{}, true]);
  await save(put('b', 2));
  expect(stateIn(storage)).toEqual({ a: 0, b: 2 });
});

it('syncs where there is no WeakRef', async () => {
  const storage = memory();
  const { WeakRef } = globalThis;
  globalThis.WeakRef = undefined;
  const [A, B] = [0, 1].map(() => open(storage, { sync: true }, reducers));
  globalThis.WeakRef = WeakRef;
  await settle(A.save(put('a', 1)));
  expect(B.store.getState()).toEqual({ a: 1, b: 0 });
});

it("keeps redux-persist's version of -1", async () => {
  const storage = memory(fromReduxPersist(5, -1));
  const { errors, save } = open(storage, { version: -1 }, reducers);
  await save(put('b', 1));
  expect([errors, JSON.parse(storage.items.app)]).toEqual([
    [],
    JSON.parse(saved({ a: 5, b: 1 }, -1)),
  ]);
});

it.each([
  [fromReduxPersist('', 1), '2'],
  [saved({ a: '' }, 1), '2'],
  [fromReduxPersist('', -1), '012'],
])("runs the right steps of redux-persist's createMigrate on %s", async (text, steps) => {
  const step = (name) => (state) => ({ ...state, a: state.a + name });
  const migrate = createMigrate({ 0: step(0), 1: step(1), 2: step(2) });
  const storage = memory(text);
  await open(storage, { version: 2, migrate }, reducers).save();
  expect(stateIn(storage)).toEqual({ a: steps, b: 0 });
});

it.each([
  ['a change', [put('b', 2)], { a: 1, b: 2 }],
  ['no change', [], undefined],
])(
  'clears during a slow read as during an instant one, with %s after',
  async (_, actions, state) => {
    for (const storage of [memory, slow].map((make) => make(saved({ a: 1 })))) {
      const { store, save } = open(storage, {}, reducers);
      store.dispatch(put('b', 1));
      const calls = [store.persist.clear(), save(...actions)];
      storage.finish?.();
      await settle(Promise.all(calls));
      expect(stateIn(storage)).toEqual(state);
    }
  },
);

it("keeps the next user's state when a write from before the logout lands late", async () => {
  const storage = memory();
  const { store, save } = open(storage, { key: 'late', sync: true }, reducers);
  await save(put('a', 'secret'));
  const late = storage.items.late;
  store.reset();
  await store.persist.purge();
  await save(put('a', 'next'));
  storage.items.late = late;
  window.dispatchEvent(new StorageEvent('storage', { key: 'late' }));
  await settle();
  expect([store.getState(), stateIn(storage, 'late')]).toEqual(Array(2).fill({ a: 'next', b: 0 }));
});

it('drops a saved null that has no reducer on a reset', async () => {
  const storage = memory(saved({ a: 1, lazy: null }));
  const { store, save } = open(storage, {}, combineReducers(reducers));
  store.reset();
  await save();
  expect(stateIn(storage)).toEqual({ a: 0, b: 0 });
});
