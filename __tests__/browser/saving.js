import { createStore } from 'hookdux';
import { persist } from 'hookdux/persist';
import { del, get, set } from 'idb-keyval';

const query = new URLSearchParams(location.search);
const storages = { localStorage, IndexedDB: { getItem: get, setItem: set, removeItem: del } };
const cell =
  (name) =>
  (state = 0, action) =>
    action.name === name ? action.value : state;

window.errors = [];
const options = {
  key: 'app',
  storage: storages[query.get('storage')],
  sync: query.has('sync'),
  version: Number(query.get('version')),
  onError: (error) => window.errors.push(error.message),
};
window.store = createStore({ a: cell('a'), b: cell('b') }, { enhancers: [persist(options)] });
window.put = (name, value) => void window.store.dispatch({ type: 'put', name, value });
window.save = (name, value) => (window.put(name, value), window.store.persist.flush());
