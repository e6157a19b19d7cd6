// What was saved opens whole: as if the merged state had been passed as `preloadedState`.
import { combineReducers as combineWithRedux, combineSlices } from '@reduxjs/toolkit';
import fc from 'fast-check';
import { combineReducers, createStore } from 'hookdux';
import { counter, holding, set } from '../support';
import { allowMissingFields, memory, open, saved, slow } from './support';
import { seedOr } from '../support/seed';

allowMissingFields();

const mapEntries = (state, change) => Object.fromEntries(change(Object.entries(state)));
/** A table that `tidy` goes over on every action. */
const table = (tidy) => (state, action) => mapEntries(holding({})(state, action), tidy);
const isObject = (value) => value?.constructor === Object;

const value = fc.oneof(fc.nat(5), fc.constant(null), fc.record({ n: fc.nat(3) }));
const plain = (arbitrary) => arbitrary.map((state) => JSON.parse(JSON.stringify(state)));
const objects = plain(fc.dictionary(fc.constantFrom('a', 'b', 'c', 'D', '7'), value));
const anything = fc.oneof(
  objects,
  plain(fc.array(value)),
  fc.nat(),
  fc.string(),
  fc.constant(null),
);
const slices = { a: counter, b: holding({ n: 9 }) };

const roots = {
  'an object of reducers': [slices, objects],
  combineReducers: [combineReducers(slices), objects, 'drops keys'],
  "Redux's combineReducers": [combineWithRedux(slices), objects, 'drops keys'],
  combineSlices: [combineSlices(slices), objects, 'drops keys'],
  'a table that rebuilds itself': [table((entries) => entries), objects],
  'a table that prunes itself': [table((entries) => entries.filter(([, row]) => row)), objects],
  'a table that keeps two rows': [table((entries) => entries.slice(0, 2)), objects],
  'a table that re-keys itself': [
    table((entries) => entries.map(([key, row]) => [key.toUpperCase(), row])),
    objects,
  ],
  'a root with a derived key': [
    table((entries) => {
      const rows = entries.filter(([key]) => key !== 'size');
      return [...rows, ['size', rows.length]];
    }),
    objects,
  ],
  'an array': [holding([1]), anything],
  'a primitive': [holding(0), anything],
  null: [holding(null), anything],
  '{}': [holding({}), anything],
};

describe.each(Object.entries(roots))('%s', (_, [reducer, states, dropsKeys]) => {
  async function launch(storage) {
    const app = open(storage, {}, reducer);
    storage.finish?.();
    await app.store.persist.ready;
    expect(app.errors).toEqual([]);
    return app;
  }
  function preload(state) {
    const defaults = createStore(reducer).getState();
    const merged = isObject(state) && isObject(defaults) ? { ...defaults, ...state } : state;
    // The oracle would warn of the keys that it drops.
    const known = dropsKeys ? { a: merged.a, b: merged.b } : merged;
    return createStore(reducer, { preloadedState: known }).getState();
  }

  it('opens as it would from preloadedState', () =>
    fc.assert(
      fc.asyncProperty(states, fc.constantFrom(memory, slow), async (state, makeStorage) => {
        const { store } = await launch(makeStorage(saved(state)));
        expect(store.getState()).toEqual(preload(state));
      }),
      { seed: seedOr(22), numRuns: 50 },
    ));

  it('opens next time on the state that it was left in', () =>
    fc.assert(
      fc.asyncProperty(states, states, async (first, next) => {
        const storage = memory(saved(first));
        const { store, save } = await launch(storage);
        // A table that drops every row cannot be told from reducers that have yet to load.
        fc.pre(dropsKeys || Object.keys(Object(store.getState())).length > 0);
        await save(set(next));
        expect((await launch(storage)).store.getState()).toEqual(store.getState());
      }),
      { seed: seedOr(22), numRuns: 50 },
    ));
});
