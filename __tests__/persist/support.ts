import { createStore } from 'hookdux';
import { persist } from 'hookdux/persist';
import { captureConsole, counter, deferred } from '../support';

export const saved = (state, version = 0, purged = 0) =>
  JSON.stringify({ hookdux: 1, version, purged, state });

export function memory(initial) {
  const items = initial === undefined ? {} : { app: initial };
  return {
    items,
    getItem: jest.fn((key) => items[key] ?? null),
    setItem: jest.fn((key, value) => void (items[key] = value)),
    removeItem: jest.fn((key) => void delete items[key]),
  };
}

export function slow(initial) {
  const storage = memory(initial);
  const read = deferred();
  storage.getItem.mockReturnValueOnce(read.promise);
  return Object.assign(storage, { finish: () => read.resolve(initial), fail: read.reject });
}

export function open(storage, options, reducers = { counter }, storeOptions = {}) {
  const errors = [];
  const onError = (error) => errors.push(error.message);
  const store = createStore(reducers, {
    enhancers: [persist({ key: 'app', storage, onError, ...options })],
    ...storeOptions,
  });
  const save = (...actions) => (
    actions.forEach((action) => store.dispatch(action)),
    store.persist.flush()
  );
  return { store, errors, save };
}

export const stateIn = (storage, key = 'app') => JSON.parse(storage.items[key] ?? '{}').state;

/** The same items behind methods that each take `delay()` ms. */
export function delayed(storage, delay) {
  const later =
    (method) =>
    async (...args) => {
      await new Promise((resolve) => setTimeout(resolve, delay()));
      return storage[method](...args);
    };
  return {
    items: storage.items,
    getItem: later('getItem'),
    setItem: later('setItem'),
    removeItem: later('removeItem'),
  };
}

/** A slice for each name, which `put(name, value)` replaces. */
export const cells = (defaults) =>
  Object.fromEntries(
    Object.entries(defaults).map(([name, first]) => [
      name,
      (state = first, action) => (action.name === name ? action.value : state),
    ]),
  );
export const put = (name, value) => ({ type: 'put', name, value });

/** Resolves `promise` under fake timers. */
export async function settle(promise) {
  await jest.runAllTimersAsync();
  return promise;
}

export const storages = [
  ['sync', (storage) => storage],
  ['async', (storage) => delayed(storage, () => 5)],
];

export const failing = (store, run) =>
  expect(() => store.transaction(() => (run(), JSON.parse('{')))).toThrow(/JSON/);

/** What a storage holds, but for the times of purges, which hold no data. */
export const dataIn = ({ items }) =>
  Object.fromEntries(Object.entries(items).filter(([key]) => !key.endsWith('.purged')));

/** For a file whose saved states lack fields on purpose. Any other warning still fails a test. */
export function allowMissingFields() {
  let warnings;
  beforeEach(() => void (warnings = captureConsole('warn')));
  afterEach(() =>
    expect(warnings.filter((it) => !it.includes('the saved state lacks'))).toEqual([]),
  );
}

/** Returns a function that collects every store so far, or a window's events would reach those of each earlier run. */
export function holdStoresUntilCollected() {
  const targets = new Map();
  globalThis.WeakRef = class {
    constructor(target) {
      targets.set(this, target);
    }
    deref() {
      return targets.get(this);
    }
  };
  return () => targets.clear();
}
