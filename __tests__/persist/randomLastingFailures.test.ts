// A failure that lasts comes to rest, whatever `onError` and other tabs do. Once it ends, saving goes on.
import fc from 'fast-check';
import { cells, delayed, memory, open, put, saved, settle, stateIn } from './support';
import { seedOr } from '../support/seed';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const METHODS = ['getItem', 'setItem', 'removeItem'];
/** No app of this test needs so many calls. Past them, a loop is cut off so that the test can fail. */
const MAX_CALLS = 3000;

let toasts = 0;
const toast = (store) => store.dispatch(put('toast', ++toasts));
const reactions = {
  nothing() {},
  dispatch: toast,
  flush: (store) => store.persist.flush(),
  clear: (store) => store.persist.clear(),
  purge: (store) => store.persist.purge(),
  'clear and dispatch': (store) => (store.persist.clear(), toast(store)),
  'purge, and then dispatch': (store) => store.persist.purge().then(() => toast(store)),
};
const timings = {
  now: (run) => run(),
  microtask: (run) => Promise.resolve().then(run),
  timer: (run) => setTimeout(run, 20),
};
const nameIn = (table) => fc.constantFrom(...Object.keys(table));

const tab = fc.record({
  broken: fc.subarray(METHODS),
  reaction: nameIn(reactions),
  timing: nameIn(timings),
});
const world = fc.record({
  first: fc.constantFrom(undefined, '{', saved({ a: 1 }), saved({ a: 1 }, 9)),
  isAsync: fc.constantFrom(undefined, true, false),
  sync: fc.constantFrom(undefined, true, false),
  tabs: fc.array(tab, { minLength: 1, maxLength: 2 }),
  moves: fc.array(fc.tuple(fc.nat(1), nameIn(reactions), fc.constantFrom(0, 0, 60, 5000)), {
    maxLength: 5,
  }),
});

let runs = 0;

async function play({ first, isAsync, sync, tabs, moves }) {
  const key = `lasting ${runs++}`;
  const backend = memory();
  if (first) backend.items[key] = first;
  let isBroken = true;
  let calls = 0;

  const stores = tabs.map(({ broken, reaction, timing }) => {
    const flaky = {};
    for (const method of METHODS) {
      flaky[method] = (...args) => {
        if (++calls > MAX_CALLS) isBroken = false;
        if (isBroken && broken.includes(method)) throw new Error('broken');
        return backend[method](...args);
      };
    }
    let store = undefined;
    const onError = () => timings[timing](() => store && reactions[reaction](store));
    const storage = isAsync ? delayed(flaky, () => 5) : flaky;
    return (store = open(storage, { key, sync, onError }, cells({ a: 0, toast: 0 })).store);
  });

  for (const [index, move, ms] of moves) {
    void reactions[move](stores[index % stores.length]);
    if (ms > 0) await jest.advanceTimersByTimeAsync(ms);
  }
  await jest.advanceTimersByTimeAsync(60_000);
  expect([calls < MAX_CALLS, jest.getTimerCount()]).toEqual([true, 0]);

  isBroken = false;
  for (const store of stores) await settle(store.persist.flush());
  await settle(stores[0].persist.clear());
  stores[0].dispatch(put('a', 'last'));
  await settle();
  expect(Object.keys(backend.items)).not.toContain(`${key}.older`);
  expect(stateIn(backend, key).a).toBe('last');
}

it('comes to rest while the storage fails, and saves once it works', () =>
  fc.assert(fc.asyncProperty(world, play), { seed: seedOr(34), numRuns: 300 }));

it('reports a few errors to an onError that clears a blocked storage', async () => {
  const fail = () => {
    throw new Error('blocked');
  };
  const onError = jest.fn(() => Promise.resolve().then(() => store.persist.clear()));
  const { store } = open({ getItem: fail, setItem: fail, removeItem: fail }, { onError });
  await settle();
  expect(onError).toHaveBeenCalledTimes(4);
});
