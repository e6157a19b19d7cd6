import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';

const scratch = mkdtempSync(join(tmpdir(), 'hookdux-'));
after(() => rmSync(scratch, { recursive: true }));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

// A checkout of its own, so that packing does not rebuild `dist` under the other tests.
const checkout = join(scratch, 'checkout');
for (const file of run('.', 'git', 'ls-files').trim().split('\n'))
  cpSync(file, join(checkout, file));
run(checkout, 'git', 'init');
run(checkout, 'git', 'add', '.');
run(
  checkout,
  'git',
  '-c',
  'user.name=test',
  '-c',
  'user.email=test@example.com',
  'commit',
  '-m',
  'Test',
);

// It uses every entry, and the one store and context that they share.
const APP = `
const reducers = { count: (state = 1) => state };
const store = hookdux.createStore(reducers, { enhancers: [persist({ key: 'a' })] });
const Count = hookdux.connect((state) => state)(({ count }) => count + useSelector((state) => state.count));
const count = createElement(Tracking, null, createElement(Count));
const apps = [
  createElement(hookdux.default, { store }, count),
  createElement(ConcurrentProvider, { store: legacy_createStore(() => ({ count: 2 })) }, count),
  createElement(redhooks.default, { store: redhooks.createStore(reducers) }, count),
];
const inspector = createElement(hookdux.default, { store }, createElement(TrackingInspector));
console.log(apps.map((app) => renderToString(app)).join(), renderToString(inspector).includes('Render inspector'));`;
const TYPES = `
import { hookduxEnhancer } from 'hookdux';
import { Provider } from 'hookdux/react-redux';
import { createStore } from 'hookdux/redux';
export { ConcurrentProvider } from 'hookdux/concurrent';
export { TrackingInspector } from 'hookdux/inspect';
export { persist } from 'hookdux/persist';
export type { Recipe } from 'hookdux/redhooks';
export { Tracking } from 'hookdux/tracking';
export const store = createStore(() => 0, hookduxEnhancer());
store.reset();
// @ts-expect-error It has no such member.
store.other;
export const kit = { Provider };`;
const IMPORTS = {
  'hookdux/react-redux': 'useSelector',
  'hookdux/redux': 'legacy_createStore',
  'hookdux/persist': 'persist',
  'hookdux/concurrent': 'ConcurrentProvider',
  'hookdux/tracking': 'Tracking',
  'hookdux/inspect': 'TrackingInspector',
  react: 'createElement',
  'react-dom/server': 'renderToString',
};
const importAll = (line) =>
  Object.entries(IMPORTS)
    .map(([from, name]) => line(name, from))
    .join('\n');

function pack() {
  for (const built of JSON.parse(readFileSync('package.json')).files) {
    cpSync(built, join(checkout, built), { recursive: true });
  }
  run(checkout, 'npm', 'pack', '--ignore-scripts', '--pack-destination', scratch);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  );
}

/** The sources of source maps, and the links in the docs, that lead to no file in the package. */
function findBrokenPaths(root) {
  return readdirSync(root, { recursive: true }).flatMap((file) => {
    if (!/\.(map|md)$/.test(file)) return [];
    const text = readFileSync(join(root, file), 'utf8');
    const paths = file.endsWith('.map')
      ? JSON.parse(text).sources
      : [...text.matchAll(/\]\((?!http)([^)#\s]+)[^)\s]*\)/g)].map(([, path]) => path);
    return paths
      .filter((path) => !existsSync(join(root, file, '..', path)))
      .map((path) => `${file}: ${path}`);
  });
}

for (const [origin, getSpec] of [
  ['a git URL', () => `git+${pathToFileURL(checkout)}`],
  ['a tarball', pack],
]) {
  test(`installed from ${origin}, every entry works through import and require`, () => {
    const app = mkdtempSync(join(scratch, 'app-'));
    writeFileSync(join(app, 'package.json'), '{}');
    run(app, 'npm', 'install', '--prefer-offline', getSpec(), 'react', 'react-dom');
    writeFileSync(
      join(app, 'app.mjs'),
      `import * as hookdux from 'hookdux';\nimport * as redhooks from 'hookdux/redhooks';\n${importAll((name, from) => `import { ${name} } from '${from}';`)}${APP}`,
    );
    writeFileSync(
      join(app, 'app.cjs'),
      `const hookdux = require('hookdux');\nconst redhooks = require('hookdux/redhooks');\n${importAll((name, from) => `const { ${name} } = require('${from}');`)}${APP}`,
    );
    for (const file of ['app.mjs', 'app.cjs']) assert.equal(run(app, 'node', file), '2,4,2 true\n');
    // The enhancers' types refer to Redux's, and must do without.
    writeFileSync(join(app, 'types.mts'), TYPES);
    const flags = '--strict --skipLibCheck --module nodenext --declaration --emitDeclarationOnly';
    run(app, 'node', resolve('node_modules/typescript/bin/tsc'), ...flags.split(' '), 'types.mts');
    assert.match(readFileSync(join(app, 'types.d.mts'), 'utf8'), /Provider: typeof Provider/);
    assert.deepEqual(readdirSync(join(app, 'node_modules/hookdux')).sort(), [
      'CHANGELOG.md',
      'LICENSE',
      'README.md',
      'concurrent',
      'dist',
      'docs',
      'inspect',
      'package.json',
      'persist',
      'react-redux',
      'redhooks',
      'redux',
      'src',
      'tracking',
    ]);
    assert.deepEqual(findBrokenPaths(join(app, 'node_modules/hookdux')), []);
  });
}

test("'use client' is on the modules that import React, and on none of the store's", () => {
  const files = readdirSync('dist', { recursive: true }).filter((file) =>
    /^(esm|cjs).*\.js$/.test(file),
  );
  assert.ok(files.length > 50);
  for (const file of files) {
    const code = readFileSync(join('dist', file), 'utf8');
    const isClient = code.startsWith("'use client'");
    if (/(from |require\()'react'/.test(code)) assert.ok(isClient, file);
    if (!/[/\\]((react|subapps|inspect)[/\\]|concurrent|tracking|RecipeProvider)/.test(file))
      assert.ok(!isClient, file);
  }
});

test('a server component can import the main entry and make a store', () => {
  const code =
    "import { createStore } from 'hookdux'; console.log(createStore(() => 'ok').getState())";
  assert.equal(
    run('.', 'node', '--conditions=react-server', '--input-type=module', '-e', code),
    'ok\n',
  );
});

const DEFAULT_ENTRIES = [
  '',
  '/redux',
  '/react-redux',
  '/redhooks',
  '/persist',
  '/concurrent',
  '/inspect',
];

test('only hookdux/tracking loads tracking, even where nothing shakes the tree', () => {
  const loadsTracking = (entries) => `
    for (const entry of ${JSON.stringify(entries)}) require('hookdux' + entry);
    Object.keys(require.cache).some((file) => /dist.cjs.tracking/.test(file))`;
  assert.equal(run('.', 'node', '-p', loadsTracking(DEFAULT_ENTRIES)), 'false\n');
  assert.equal(run('.', 'node', '-p', loadsTracking(['/tracking'])), 'true\n');
});

test('no entry reads `process` on import', () => {
  const code = `
    await import('react');
    delete globalThis.process;
    for (const entry of ${JSON.stringify([...DEFAULT_ENTRIES, '/tracking'])}) await import('hookdux' + entry);
    console.log(typeof process);`;
  assert.equal(run('.', 'node', '--input-type=module', '-e', code), 'undefined\n');
});
