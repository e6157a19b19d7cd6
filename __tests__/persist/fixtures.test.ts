// A .txt fixture is one saved text. A .json one is all that a release left in a storage. Without
// `sync`, a purge by 0.6.0 left no trace, so 0.6.0.json is also what it wrote after one.
import { readdirSync, readFileSync } from 'node:fs';
import { cells, memory, open, put } from './support';

const counterAndNotes = (text) => ({ counter: 7, notes: [{ text, done: true }] });
const state = counterAndNotes('Grüße, "世界" 🎉');
const fixtures = {
  '0.6.0.json': { state },
  '0.6.0-sync.json': { state },
  '0.6.0-sync-purged.json': { state },
  'redux-persist-6.txt': { state },
  'format-1.txt': { state: counterAndNotes('Grüße, 世界 🎉'), version: 2 },
  'format-2.txt': {
    state: {
      a: {
        due: new Date('2026-01-02T03:04:05.000Z'),
        seen: new Map([['x', new Set([1n])]]),
        scores: [NaN, undefined, -Infinity],
      },
      b: 1,
    },
  },
};

function storageWith(name) {
  const text = readFileSync(`${__dirname}/fixtures/${name}`, 'utf8');
  const storage = memory();
  Object.assign(storage.items, name.endsWith('.json') ? JSON.parse(text) : { app: text });
  return storage;
}

describe.each(readdirSync(`${__dirname}/fixtures`))('%s', (name) => {
  it.each([undefined, true, false])('opens whole, and stays so, with sync: %s', async (sync) => {
    const { state, version } = fixtures[name];
    const storage = storageWith(name);
    const defaults = Object.fromEntries([...Object.keys(state), 'added'].map((key) => [key, 0]));
    const launch = () => open(storage, { sync, version }, cells(defaults));

    const { store, save, errors } = launch();
    expect(store.getState()).toEqual({ ...state, added: 0 });
    await save(put('added', 1));
    expect(launch().store.getState()).toEqual({ ...state, added: 1 });
    expect(errors).toEqual([]);
  });
});
