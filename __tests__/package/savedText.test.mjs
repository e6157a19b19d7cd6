// Opens the text that each release saves. The releases are built from git history.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { after, test } from 'node:test';
import { buildSync } from 'esbuild';

/** Each released version, and its commit. */
const RELEASES = {
  '0.2.1': '38cb8db',
  '0.3.0': 'dc85dc0',
  '0.4.0': 'aad9a1a',
  '0.5.0': '5d354e3',
  '0.6.0': '74f0229',
};

const root = '.generated/released';
rmSync(root, { recursive: true, force: true });
after(() => rmSync(root, { recursive: true }));

const holding =
  (first) =>
  (state = first, action) =>
    action.type === 'set' ? action.state : state;
const rebuilding = (state, action) =>
  Object.fromEntries(Object.entries(holding({})(state, action)).filter(([, row]) => row.n));

/** Each has a reducer, and a state to save. */
const roots = [
  [holding({ a: 0 }), { a: 1, text: 'Grüße, "世界" 🎉', rows: [{ n: null }] }],
  [rebuilding, { 1: { n: 1 }, b: { n: 2 } }],
  [holding([]), [1, [2]]],
  [holding(0), 'text'],
  [holding(null), {}],
  [holding({ a: 0 }), null],
];

function launch(folder, items, reducer, options) {
  const load = (name) => createRequire(import.meta.url)(resolve(folder, `dist/cjs/${name}.js`));
  const storage = {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, text) => items.set(key, text),
    removeItem: (key) => items.delete(key),
  };
  const saving = load('persist').persist({ key: 'app', storage, onError: assert.fail, ...options });
  return load('index').createStore(reducer, { enhancers: [saving] });
}

async function save(store, state) {
  store.dispatch({ type: 'set', state });
  await store.persist.flush();
}

for (const [version, commit] of Object.entries(RELEASES)) {
  const folder = `${root}/${version}`;
  mkdirSync(folder, { recursive: true });
  execSync(`git archive ${commit} | tar -x -C ${folder}`);
  // esbuild does in a moment what the release's own build would take half a minute for.
  const entryPoints = ['index', 'persist'].map((name) => `${folder}/src/${name}.ts`);
  buildSync({
    entryPoints,
    outdir: `${folder}/dist/cjs`,
    bundle: true,
    format: 'cjs',
    external: ['react'],
  });

  test(`opens what ${version} has saved`, async () => {
    for (const [reducer, state] of roots) {
      const items = new Map();
      await save(launch(folder, items, reducer), state);
      assert.deepEqual(launch('.', items, reducer).getState(), state);
    }
  });
}

test('0.6.0 opens what this build saves with sync, after a purge', async () => {
  const [[reducer, state]] = roots;
  const items = new Map();
  const store = launch('.', items, reducer, { sync: true });
  await store.persist.purge();
  await save(store, state);
  const rolledBack = launch(`${root}/0.6.0`, items, reducer);
  assert.deepEqual(rolledBack.getState(), state);

  await save(rolledBack, { ...state, a: 2 });
  assert.equal(launch('.', items, reducer, { sync: true }).getState().a, 2);
});

test('0.6.0 opens what this build saves, if it holds only what JSON can', async () => {
  for (const [reducer, state] of roots) {
    const items = new Map();
    await save(launch('.', items, reducer), state);
    assert.deepEqual(launch(`${root}/0.6.0`, items, reducer).getState(), state);
  }
});

test('0.6.0 leaves a text of format 2 alone, and says so', async () => {
  const [[reducer]] = roots;
  const state = { a: new Date(0) };
  const items = new Map();
  await save(launch('.', items, reducer), state);
  const before = new Map(items);

  const errors = [];
  const onError = (error) => errors.push(error.message);
  const rolledBack = launch(`${root}/0.6.0`, items, reducer, { onError });
  assert.deepEqual(rolledBack.getState(), { a: 0 });
  await save(rolledBack, { a: 1 });
  assert.match(errors.join(), /its format is 2/);
  assert.deepEqual(items, before);
  assert.deepEqual(launch('.', items, reducer).getState(), state);
});
