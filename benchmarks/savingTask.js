import { createStore } from 'hookdux';
import { persist } from 'hookdux/persist';
import { combineReducers, legacy_createStore } from 'redux';
import { persistReducer, persistStore } from 'redux-persist';
import { createStore as createZustand } from 'zustand';
import { createJSONStorage, persist as persistZustand } from 'zustand/middleware';
import { heap } from './measure.js';

const ROW_BYTES = 100;
const makeRows = (megabytes) =>
  Array.from({ length: (megabytes * 1e6) / ROW_BYTES }, (_, id) => ({
    id: 1e6 + id,
    title: `Row ${id}`.padEnd(63, '.'),
    done: true,
  }));

const withRowEdited = (rows) => rows.with(0, { ...rows[0], done: !rows[0].done });

const reducers = {
  count: (state = 0, { type }) => (type === 'add' ? state + 1 : state),
  rows: (state = [], { rows }) => rows ?? state,
};
const viaRedux = (store, flush) => ({
  getState: store.getState,
  setRows: (rows) => store.dispatch({ type: 'set', rows }),
  add: () => store.dispatch({ type: 'add' }),
  flush,
});

/** Each opens a store, with the library's default options. */
const libraries = {
  async hookdux(storage) {
    const store = createStore(reducers, { enhancers: [persist({ key: 'app', storage })] });
    await store.persist.ready;
    return viaRedux(store, store.persist.flush);
  },
  async 'redux-persist'(storage) {
    const config = { key: 'app', storage, timeout: 0 };
    const store = legacy_createStore(persistReducer(config, combineReducers(reducers)));
    let persistor;
    await new Promise((resolve) => (persistor = persistStore(store, null, resolve)));
    return viaRedux(store, persistor.flush);
  },
  async zustand(storage) {
    const options = { name: 'app', storage: createJSONStorage(() => storage), skipHydration: true };
    const store = createZustand(persistZustand(() => ({ count: 0, rows: [] }), options));
    await store.persist.rehydrate();
    let written;
    return {
      getState: store.getState,
      setRows: (rows) => (written = store.setState({ rows })),
      add: () => (written = store.setState(({ count }) => ({ count: count + 1 }))),
      flush: () => written,
    };
  },
};

/** In memory, as localStorage has no room for 50 MB. It copies each text as IndexedDB does. */
function createStorage() {
  const items = new Map();
  return {
    getItem: async (key) => structuredClone(items.get(key) ?? null),
    setItem: async (key, text) => void items.set(key, structuredClone(text)),
    removeItem: async (key) => void items.delete(key),
  };
}

const channel = new MessageChannel();
const nextTask = () =>
  new Promise((resolve) => {
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(null);
  });

export function saving(name, megabytes) {
  let storage, app, count, heapBefore;
  const add = () => (count++, app.add());

  async function timeSaves(length, change) {
    const times = [];
    while (times.length < length) {
      // Outside the timing, so that no wait for another tab's turn counts as work.
      await new Promise((resolve) => setTimeout(resolve, 100));
      const start = performance.now();
      change();
      await app.flush();
      times.push(performance.now() - start);
    }
    return times;
  }

  return {
    async open() {
      app = undefined;
      storage = createStorage();
      heapBefore = heap();
      app = await libraries[name](storage);
      app.setRows(makeRows(megabytes));
      await app.flush();
      app = undefined;
      count = 0;
      await new Promise((resolve) => setTimeout(resolve, 100));
      const start = performance.now();
      app = await libraries[name](storage);
      await app.flush();
      return { open: performance.now() - start };
    },
    change: async (length) => ({ 'save beside': await timeSaves(length, add) }),
    /** Edits one row, so that the large slice has to be serialized again. */
    edit: async (length) => ({
      'save inside': await timeSaves(length, () => app.setRows(withRowEdited(app.getState().rows))),
    }),
    /** The share of the main thread that is taken while the counter changes every 16 ms. */
    async tick(ms) {
      const timer = setInterval(add, 16);
      const start = performance.now();
      let busy = 0;
      for (let last = start; last - start < ms;) {
        await nextTask();
        const now = performance.now();
        if (now - last > 1) busy += now - last;
        last = now;
      }
      clearInterval(timer);
      const percent = (100 * busy) / (performance.now() - start);
      await app.flush();
      return { 'busy %': percent };
    },
    async close() {
      const megabytes = (heap() - heapBefore) / 1e6;
      const { count: saved, rows } = (await libraries[name](storage)).getState();
      if (saved !== count) throw new Error(`${name} saved ${saved}, not ${count}`);
      if (rows[0].done !== app.getState().rows[0].done) throw new Error(`${name} lost an edit`);
      return { 'heap MB': megabytes };
    },
  };
}
