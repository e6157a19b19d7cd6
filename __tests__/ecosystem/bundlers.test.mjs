// Builds a Toolkit app with the very configuration that docs/migrating.md gives.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { build } from 'vite';
import webpack from 'webpack';

const entry = resolve('.generated/entry.mjs');
writeFileSync(
  entry,
  "import { configureStore } from '@reduxjs/toolkit'; import { Provider } from 'react-redux'; console.log(configureStore, Provider);",
);

async function documented(name, extension) {
  const docs = readFileSync('../../docs/migrating.md', 'utf8');
  const file = resolve(`.generated/${name}.${extension}`);
  writeFileSync(file, /```js\n(.*?)```/s.exec(docs.slice(docs.indexOf(name)))[1]);
  return (await import(pathToFileURL(file))).default;
}

function assertAliased(paths) {
  assert.match(paths.join('\n'), /hookdux\/dist\/esm\/redux\/createStore/);
  assert.match(paths.join('\n'), /hookdux\/dist\/esm\/react\/provider\/PlainProvider/);
  assert.doesNotMatch(paths.join('\n'), /node_modules\/(react-)?redux\//);
}

test('Vite follows the aliases', async () => {
  const config = await documented('vite.config', 'mjs');
  const { output } = await build({
    ...config,
    logLevel: 'error',
    build: { write: false, rollupOptions: { input: entry } },
  });
  assertAliased(output[0].moduleIds);
});

test('webpack follows the aliases', async () => {
  const config = await documented('webpack.config', 'cjs');
  const { compilation } = await promisify(webpack)({
    ...config,
    mode: 'development',
    entry,
    output: { path: resolve('.generated/webpack') },
  });
  assert.deepEqual(compilation.errors, []);
  assertAliased([...compilation.modules].map(({ resource }) => resource));
});
