// Timing changes nothing. The oracle has an instant read, every slice from the start, and one enhancer.
import { combineSlices, configureStore } from '@reduxjs/toolkit';
import fc from 'fast-check';
import { combineReducers, createStore, hookduxEnhancer } from 'hookdux';
import { persist } from 'hookdux/persist';
import { memory, saved, slow } from './support';
import { seedOr } from '../support/seed';

/** Order matters to these actions, and `status` is a field that may not be saved. */
const sliceFor =
  (name) =>
  (state = { x: 1, y: 1, status: 'idle' }, { type, slice, field, n }) =>
    type === 'step' && slice === name ? { ...state, [field]: (state[field] * 3 + n) % 101 } : state;
const [a, lazy] = ['a', 'lazy'].map(sliceFor);

/** Each makes a store, and a function that gives it the lazy slice. */
const kinds = {
  addReducer(reducers, enhancers) {
    const store = createStore(reducers, { enhancers });
    return [store, () => store.addReducer('lazy', lazy, { replace: true })];
  },
  replaceReducer(reducers, enhancers) {
    const store = createStore(combineReducers(reducers), { enhancers });
    return [store, () => store.replaceReducer(combineReducers({ a, lazy }))];
  },
  inject(reducers, enhancers) {
    const reducer = combineSlices(reducers);
    const store = configureStore({
      reducer,
      middleware: () => [],
      enhancers: (defaults) =>
        defaults().concat(enhancers[0], hookduxEnhancer(), enhancers.slice(1)),
    });
    return [store, () => reducer.inject({ reducerPath: 'lazy', reducer: lazy })];
  },
};

const xs = [
  ['a', 'x'],
  ['lazy', 'x'],
];
const statuses = [
  ['a', 'status'],
  ['lazy', 'status'],
];
const only = (field, state) =>
  Object.fromEntries(Object.entries(state).map(([key, slice]) => [key, { [field]: slice[field] }]));

const call = fc.record({
  kind: fc.constantFrom(
    'step',
    'step',
    'step',
    'load',
    'reset',
    'reset a',
    'rollback',
    'both',
    'tick',
  ),
  slice: fc.constantFrom('a', 'lazy'),
  field: fc.constantFrom('x', 'y'),
  n: fc.nat(9),
});
const slice = fc.record({ x: fc.nat(99), y: fc.nat(99) }, { noNullPrototype: true });
const world = fc.record({
  stored: fc.record({ a: slice, lazy: slice }, { requiredKeys: [], noNullPrototype: true }),
  options: fc.constantFrom({ omit: statuses }, { merge: 'fields' }),
  calls: fc.array(call, { maxLength: 10, size: 'max' }),
});
const timing = fc.record({
  isLazy: fc.boolean(),
  // For each enhancer, after how many calls its read ends.
  reads: fc.array(fc.option(fc.nat(10), { freq: 3 }), { minLength: 1, maxLength: 2 }),
});

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

let runs = 0;

/** Returns the last state, and that of the next launch. */
async function play(make, { stored, options, calls }, { isLazy, reads }) {
  // Two enhancers split each slice by path.
  const parts =
    reads.length === 1
      ? [[options, stored]]
      : [
          [{ ...options, pick: xs }, only('x', stored)],
          [{ ...options, omit: [...(options.omit ?? []), ...xs] }, only('y', stored)],
        ];
  const storages = parts.map(([, state], at) => (reads[at] === null ? memory : slow)(saved(state)));
  // Stores of one key hear each other, so each run has its own.
  const key = `app ${runs++}`;
  for (const { items } of storages) items[key] = items.app;
  function launch() {
    const enhancers = parts.map(([options], at) =>
      persist({ key, storage: storages[at], ...options }),
    );
    const [store, load] = make(isLazy ? { a } : { a, lazy }, enhancers);
    return [store, () => isLazy && load()];
  }
  async function finish(store, load) {
    load();
    store.dispatch({ type: 'any' });
    for (const storage of storages) storage.finish?.();
    await store.persist.flush();
    return store.getState();
  }

  const [store, load] = launch();
  for (const [index, { kind, ...rest }] of calls.entries()) {
    for (const [at, read] of reads.entries()) {
      if (read !== index) continue;
      storages[at].finish();
      await jest.advanceTimersByTimeAsync(0);
    }
    const step = () => (rest.slice === 'lazy' && load(), store.dispatch({ type: 'step', ...rest }));
    if (kind === 'step') step();
    if (kind === 'load') load();
    if (kind === 'reset') store.reset();
    if (kind === 'reset a') store.reset('a');
    if (kind === 'both') store.transaction(() => (step(), rest.n > 6 && store.reset(), step()));
    if (kind === 'tick') await jest.advanceTimersByTimeAsync(60);
    if (kind === 'rollback') {
      expect(() => store.transaction(() => (step(), store.reset(), JSON.parse('{')))).toThrow(
        /JSON/,
      );
    }
  }
  return [await finish(store, load), await finish(...launch())];
}

it.each(Object.entries(kinds))('ends the same at any timing, with %s', (_, make) =>
  fc.assert(
    fc.asyncProperty(world, timing, async (world, timing) => {
      const expected = await play(make, world, { isLazy: false, reads: [null] });
      expect(await play(make, world, timing)).toEqual(expected);
    }),
    { seed: seedOr(22), numRuns: 300 },
  ),
);
