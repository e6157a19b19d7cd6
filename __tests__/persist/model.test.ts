// Several stores on shared storages, against a model that knows only the rule: after a flush,
// each slice holds the value that was written last.
import fc from 'fast-check';
import { createStore } from 'hookdux';
import { persist } from 'hookdux/persist';
import { cells, delayed, holdStoresUntilCollected, memory, put, settle, stateIn } from './support';
import { seedOr } from '../support/seed';

const NAMES = ['a', 'b', 'lazy'];
const reducers = cells({ a: 0, b: 0, lazy: 0 });

const move = fc.record({
  kind: fc.constantFrom(
    'put',
    'put',
    'put',
    'put',
    'wait',
    'flush',
    'fail',
    'load',
    'rollback',
    'reload',
    'logout',
    'focus',
  ),
  tab: fc.nat(2),
  name: fc.constantFrom(...NAMES),
  ms: fc.nat(70),
});
const world = fc.record({
  tabCount: fc.integer({ min: 2, max: 3 }),
  delays: fc.array(fc.option(fc.array(fc.nat(30), { minLength: 1 })), {
    minLength: 1,
    maxLength: 2,
  }),
  sync: fc.constantFrom(undefined, true, false),
  moves: fc.array(move, { minLength: 10, maxLength: 40, size: 'max' }),
});

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

let worlds = 0;
const collectStores = holdStoresUntilCollected();

async function play({ tabCount, delays, sync, moves }) {
  const key = `app ${worlds++}`;
  collectStores();
  let failures = 0;
  const backends = delays.map(() => memory());
  const storages = backends.map((backend, index) => {
    backend.setItem.mockImplementation((key, text) => {
      if (failures > 0 && failures--) throw new Error('full');
      backend.items[key] = text;
    });
    let turn = 0;
    return delays[index]
      ? delayed(backend, () => delays[index][turn++ % delays[index].length])
      : backend;
  });
  // With two storages, each store has two enhancers, and the second owns `b`.
  const owners = storages.length === 1 ? [{}] : [{ omit: ['b'] }, { pick: ['b'] }];
  const onError = (error) => expect(error.message).toMatch(/full/);
  const openTab = () =>
    createStore(
      { a: reducers.a, b: reducers.b },
      {
        enhancers: owners.map((parts, index) =>
          persist({ key, storage: storages[index], sync, onError, ...parts }),
        ),
      },
    );
  const loadLazy = (store) => store.addReducer('lazy', reducers.lazy, { replace: true });

  const tabs = Array.from({ length: tabCount }, openTab);
  const model = { a: 0, b: 0, lazy: 0 };
  // The tab whose change of each slice may still be unwritten.
  const writers = {};
  let value = 0;

  async function flush(store) {
    failures = 0;
    await settle(store.persist.flush());
    for (const name of NAMES) if (writers[name] === store) delete writers[name];
  }
  async function flushAll() {
    for (const store of tabs) await flush(store);
  }

  for (const { kind, tab, name, ms } of moves) {
    const store = tabs[tab % tabCount];
    if (kind === 'wait') await jest.advanceTimersByTimeAsync(ms);
    if (kind === 'flush') await flush(store);
    if (kind === 'focus') dispatchEvent(new Event('focus'));
    if (kind === 'fail') failures++;
    if (kind === 'load') loadLazy(store);
    if (kind === 'put') {
      // Two unwritten changes of one slice may land in either order.
      if (writers[name] && writers[name] !== store) await flush(writers[name]);
      if (name === 'lazy') loadLazy(store);
      store.dispatch(put(name, (model[name] = ++value)));
      writers[name] = store;
    }
    if (kind === 'rollback') {
      const run = () => (store.dispatch(put(name, -1)), store.reset(), JSON.parse('{'));
      expect(() => store.transaction(run)).toThrow(/JSON/);
    }
    if (kind === 'reload') {
      await flush(store);
      tabs[tab % tabCount] = openTab();
    }
    if (kind === 'logout') {
      await flushAll();
      await settle(store.persist.purge());
      Object.assign(model, { a: 0, b: 0, lazy: 0 });
    }
  }

  await flushAll();
  const stored = Object.assign(
    { a: 0, b: 0, lazy: 0 },
    ...backends.map((one) => stateIn(one, key)),
  );
  expect(stored).toEqual(model);
  const fresh = openTab();
  dispatchEvent(new Event('focus'));
  await settle();
  for (const store of sync === false ? [fresh] : [fresh, ...tabs]) {
    loadLazy(store);
    expect(store.getState()).toEqual(model);
  }
}

it('keeps the last write of each slice, through random use', async () => {
  await fc.assert(fc.asyncProperty(world, play), { seed: seedOr(10), numRuns: 100 });
});
