import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { buildSync } from 'esbuild';
import { printedUnder } from '../ecosystem/printed.mjs';

const APP = `
import Provider, { connect, createStore, useStore } from 'redhooks';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
const count = (state = 0, { type }) => state + (type === 'add');
const store = createStore({ count }, { preloadedState: { count: 1 }, initialAction: { type: 'add' } });
const Count = connect((state) => state)(({ count }) => count + useStore().state.count);
console.log(renderToString(createElement(Provider, { store }, createElement(Count))));`;

test('a redhooks app runs on the packs, with only its package.json edited', (context) => {
  const app = mkdtempSync(join(tmpdir(), 'hookdux-'));
  context.after(() => rmSync(app, { recursive: true }));
  const run = (command, ...args) => execFileSync(command, args, { cwd: app, encoding: 'utf8' });
  function install(lines) {
    const dependencies = { react: '^19', 'react-dom': '^19', ...lines };
    writeFileSync(join(app, 'package.json'), JSON.stringify({ dependencies }));
    run('npm', 'install', '--prefer-offline', '--no-audit');
  }
  function runBundled() {
    const entryPoints = [join(app, 'app.js')];
    buildSync({ entryPoints, bundle: true, platform: 'node', outfile: join(app, 'bundle.cjs') });
    return run('node', 'bundle.cjs');
  }
  writeFileSync(join(app, 'app.js'), APP);
  install({ redhooks: '^1.1.0' });
  assert.equal(runBundled(), '4\n');

  const printed = execFileSync('node', ['scripts/pack.mjs', join(app, 'packs')]).toString();
  install(JSON.parse(printedUnder('For a redhooks app', printed)).dependencies);
  assert.equal(runBundled(), '4\n');
  const isOurs = "require('redhooks').default === require('hookdux/redhooks').default";
  assert.equal(run('node', '-p', isOurs), 'true\n');
});
