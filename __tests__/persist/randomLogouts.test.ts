// A purge is final: after it, a marked secret is in no state, text or backup. Each tab has its own
// copy of the package, and there are no locks, so their reads and writes interleave freely.
import fc from 'fast-check';
import { cells, delayed, holdStoresUntilCollected, memory, put, settle } from './support';
import { seedOr } from '../support/seed';

const SECRET = 'SECRET';

const withoutNotes = (saved) =>
  JSON.stringify(saved, (key, value) => (key === 'notes' ? undefined : value));

const copies = [0, 1, 2].map(() => {
  let copy;
  jest.isolateModules(() => {
    copy = { ...jest.requireActual('hookdux'), ...jest.requireActual('hookdux/persist') };
  });
  return copy;
});

const move = fc.record({
  kind: fc.constantFrom(
    'put',
    'put',
    'put',
    'wait',
    'wait',
    'flush',
    'load',
    'reload',
    'full',
    'focus',
    'hide',
  ),
  tab: fc.nat(2),
  name: fc.constantFrom('auth', 'notes', 'lazy', 'unsaved'),
  ms: fc.nat(60),
});
const world = fc.record({
  versions: fc.array(fc.constantFrom(1, 1, 0), { minLength: 3, maxLength: 3 }),
  delays: fc.option(fc.array(fc.nat(20), { minLength: 1 }), { freq: 3 }),
  isPreloaded: fc.boolean(),
  isCorrupt: fc.boolean(),
  syncs: fc.array(fc.constantFrom(undefined, undefined, true, false), {
    minLength: 3,
    maxLength: 3,
  }),
  dropsNotes: fc.boolean(),
  lastPurge: fc.constantFrom(0, 0, -1e6, 1e9),
  before: fc.array(move, { maxLength: 15, size: 'max' }),
  after: fc.array(move, { maxLength: 10, size: 'max' }),
});

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

let worlds = 0;
const collectStores = holdStoresUntilCollected();

async function play({
  versions,
  delays,
  isPreloaded,
  isCorrupt,
  syncs,
  dropsNotes,
  lastPurge,
  before,
  after,
}) {
  const key = `logout ${worlds++}`;
  collectStores();
  const items = isCorrupt ? { [key]: `{${SECRET}` } : {};
  if (lastPurge) items[`${key}.purged`] = String(Date.now() + lastPurge);
  const isFull = [false, false, false];
  let turn = 0;

  function openTab(tab, preloadedState) {
    const tell = (key) => setTimeout(() => dispatchEvent(new StorageEvent('storage', { key })), 5);
    const backend = {
      ...memory(),
      getItem: (key) => items[key] ?? null,
      setItem(key, text) {
        if (isFull[tab]) throw new Error('full');
        items[key] = text;
        tell(key);
      },
      removeItem: (key) => (delete items[key], tell(key)),
    };
    const storage = delays ? delayed(backend, () => delays[turn++ % delays.length]) : backend;
    const { createStore, persist } = copies[tab];
    const options = { key, storage, sync: syncs[tab], version: versions[tab], onError() {} };
    const parts = {
      omit: ['unsaved'],
      keepOnPurge: ['theme'],
      serialize: dropsNotes ? withoutNotes : undefined,
    };
    return createStore(cells({ auth: '', notes: '', unsaved: '', theme: 'light' }), {
      preloadedState,
      enhancers: [persist({ ...options, ...parts, migrate: (state) => state })],
    });
  }
  const tabs = [0, 1, 2].map((tab) => openTab(tab, isPreloaded ? { auth: SECRET } : undefined));
  const stores = [...tabs];
  const { lazy } = cells({ lazy: '' });

  async function perform({ kind, tab, name, ms }, text) {
    const store = tabs[tab];
    if (kind === 'load' || name === 'lazy') store.addReducer('lazy', lazy, { replace: true });
    // A change keeps what the slice held, as an edit does.
    if (kind === 'put') store.dispatch(put(name, store.getState()[name] + text));
    if (kind === 'wait') await jest.advanceTimersByTimeAsync(ms);
    if (kind === 'flush') void store.persist.flush();
    if (kind === 'focus') dispatchEvent(new Event('focus'));
    if (kind === 'hide') dispatchEvent(new Event('pagehide'));
    if (kind === 'full') isFull[tab] = !isFull[tab];
    if (kind === 'reload') stores.push((tabs[tab] = openTab(tab)));
  }

  for (const move of before) await perform(move, SECRET);
  await jest.advanceTimersByTimeAsync(1);
  const [leaver] = tabs;
  const shown = [];
  isFull[0] = false;
  leaver.dispatch(put('theme', 'dark'));
  const purged = leaver.persist.purge();
  leaver.subscribe(() => shown.push(leaver.getState()));
  for (const move of after) if (move.kind !== 'full' || move.tab > 0) await perform(move, '.');
  await settle(purged);
  isFull.fill(false);
  for (const store of stores) await settle(store.persist.flush());

  const fresh = openTab(0);
  await settle();
  for (const store of [...stores, fresh]) store.addReducer('lazy', lazy, { replace: true });
  const everything = [items, shown, [...stores, fresh].map((store) => store.getState())];
  expect(JSON.stringify(everything)).not.toContain(SECRET);
  // With no locks, one of two writes that overlap may be lost.
  if (!delays) expect(leaver.getState().theme).toBe('dark');

  // Saving goes on.
  fresh.dispatch(put('auth', 'next user'));
  await settle(fresh.persist.flush());
  // An older version saves under the side key, unless a newer tab has since upgraded its text.
  expect(`${items[key]} ${items[`${key}.older`]}`).toContain('next user');
  // The side key starts from the defaults, which an older tab with `sync: true` then takes in.
  const followsSideKey = syncs[0] && `${key}.older` in items;
  if (!delays && !followsSideKey) expect(leaver.getState().theme).toBe('dark');
}

it('leaves a secret nowhere, whenever the logout comes', () =>
  fc.assert(fc.asyncProperty(world, play), { seed: seedOr(22), numRuns: 100 }));
