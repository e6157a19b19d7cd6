// Runs in a page, or in a worker.
import { createStore } from 'hookdux';
import { persist } from 'hookdux/persist';
import { del, get, set, values } from 'idb-keyval';

const query = new URLSearchParams(location.search);
self.database = { getItem: get, setItem: set, removeItem: del };
// localStorage is the default.
const storage = { IndexedDB: self.database, sessionStorage: 'session' }[query.get('storage')];
const cell =
  (name) =>
  (state = 0, action) =>
    action.name === name ? action.value : state;

self.errors = [];
const options = {
  key: 'app',
  storage,
  pick: query.get('pick')?.split(','),
  sync: query.has('sync') ? query.get('sync') !== 'false' : undefined,
  version: Number(query.get('version')),
  onError: (error) => self.errors.push(error.message),
};
self.store = createStore({ a: cell('a'), b: cell('b') }, { enhancers: [persist(options)] });
self.put = (name, value) => void self.store.dispatch({ type: 'put', name, value });
self.save = (name, value) => (self.put(name, value), self.store.persist.flush());
self.logOut = () => self.store.persist.purge();
/** The text under every key, backups included. */
self.readStorage = async () =>
  (storage === self.database ? await values() : Object.values(self[query.get('storage')])).join();
self.isLocked = async () => (await navigator.locks.query()).held.length > 0;
