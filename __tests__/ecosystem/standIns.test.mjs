// Installs the app in stand-ins/ outside the repository, where no other Redux can be found, and
// asks each tool, with no setting, which Redux it runs.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { after, test } from 'node:test';
import { promisify } from 'node:util';
import webpack from 'webpack';
import { launchChromium, openPage } from '../../scripts/chromium.mjs';
import { printedUnder } from './printed.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'hookdux-'));
const app = join(scratch, 'app');
const env = { ...process.env, NEXT_TELEMETRY_DISABLED: '1', NO_COLOR: '1' };
const bin = (name) => join(app, 'node_modules/.bin', name);
const run = (command, args, options) =>
  execFileSync(command, args, { cwd: app, env, encoding: 'utf8', stdio: 'pipe', ...options });

cpSync('stand-ins', app, { recursive: true });
const printed = run('node', ['scripts/pack.mjs', join(app, 'packs')], { cwd: '../..' });
// The lock file has no checksums for the three packs, which change with every build.
run('npm', ['ci', '--prefer-offline', '--ignore-scripts', '--strict-peer-deps', '--no-audit']);
const browser = await launchChromium();
after(() => (browser.close(), rmSync(scratch, { recursive: true })));

const HTML = '<button>hookdux 0</button>';

/** Starts a server for the length of a test, and resolves to its address. */
function serve(context, command, args, cwd = app) {
  const server = spawn(command, args, { cwd, env });
  context.after(() => server.kill());
  return new Promise((resolve, reject) => {
    server.on('exit', reject);
    server.stdout.on('data', (text) => /http:\S+/.test(text) && resolve(/http:\S+/.exec(text)[0]));
  });
}

async function clickThrough(address, script) {
  const page = await openPage(browser);
  await page.route('**/favicon.ico', (route) => route.fulfill({ body: '' }));
  await page.goto(address, { waitUntil: 'networkidle' });
  if (script) await page.addScriptTag({ content: script, type: 'module' });
  await page.getByRole('button', { name: 'hookdux 0' }).click();
  await page.getByRole('button', { name: 'hookdux 1' }).waitFor();
  assert.deepEqual(page.errors, []);
  await page.close();
}

test("npm finds every peer in range, and leaves a library's Redux 4 alone", () => {
  assert.match(run('npm', ['ls', 'redux', 'react-redux']), /old-library.*\n.*redux@4\./);
  const code = "require('old-library').createStore === require('redux').createStore";
  assert.equal(run('node', ['-p', code]), 'false\n');
});

test('the documented check passes', () => {
  assert.match(run('node', ['-p', "require('redux/check')"]), /^Every Redux 5/);
});

test('plain Node, by import and by require', () => {
  assert.equal(run('node', ['server.mjs']), `${HTML}\n`);
  assert.equal(run('node', ['-p', "require('./required.cjs').which"]), 'hookdux\n');
});

test('Vite, in development, built, and on a server', async (context) => {
  const local = ['--host', '127.0.0.1'];
  await clickThrough(await serve(context, bin('vite'), local));
  run(bin('vite'), ['build']);
  await clickThrough(await serve(context, bin('vite'), ['preview', ...local]));
  run(bin('vite'), ['build', '--ssr', 'server.mjs', '--outDir', 'ssr']);
  assert.equal(run('node', ['ssr/server.mjs']), `${HTML}\n`);
});

/** Each builds entry.mjs into query/main.js. */
const bundlers = {
  Vite() {
    writeFileSync(
      join(app, 'query.config.mjs'),
      `const rollupOptions = { input: 'entry.mjs', output: { entryFileNames: 'main.js' } };
      export default { build: { outDir: 'query', rollupOptions } };`,
    );
    run(bin('vite'), ['build', '--config', 'query.config.mjs']);
  },
  async webpack() {
    const { compilation } = await promisify(webpack)({
      mode: 'production',
      optimization: { minimize: false },
      entry: join(app, 'entry.mjs'),
      output: { path: join(app, 'query') },
    });
    assert.deepEqual(compilation.errors, []);
  },
  esbuild() {
    const flags = ['--bundle', '--minify', '--outfile=query/main.js'];
    run(resolve('../../node_modules/.bin/esbuild'), ['entry.mjs', ...flags]);
  },
};

for (const [tool, bundle] of Object.entries(bundlers)) {
  test(`${tool} bundles tracking only if it is imported, and RTK Query works either way`, async () => {
    for (const [wrapper, from] of [
      ['Fragment', 'react'],
      ['Tracking', 'hookdux/tracking'],
    ]) {
      writeFileSync(
        join(app, 'entry.mjs'),
        `import { ${wrapper} } from '${from}';
        import { renderUnder } from './query.mjs';
        renderUnder(${wrapper});`,
      );
      await bundle();
      const code = readFileSync(join(app, 'query/main.js'), 'utf8');
      assert.equal(code.includes('ended a trial run'), wrapper === 'Tracking');
      await clickThrough('about:blank', code);
    }
  });
}

test('Vitest, with RTK Query and redux-form', () => {
  assert.match(run(bin('vitest'), ['run']), /Tests +3 passed/);
});

test('Jest', () => {
  const report = run(bin('jest'), ['--json', '--testMatch', '**/jest.check.js']);
  assert.equal(JSON.parse(report).numPassedTests, 1);
});

for (const exports of ['on', 'off']) {
  test(`Metro, with package exports ${exports}`, () => {
    const args = [
      'build',
      'native.js',
      '--out',
      'bundle.js',
      '--platform',
      'ios',
      '--minify',
      'false',
      '--reset-cache',
    ];
    run(bin('metro'), args, { env: { ...env, EXPORTS: exports } });
    assert.equal(run('node', ['bundle.js']), 'hookdux hookdux\n');
  });
}

for (const [module, resolution] of [
  ['esnext', 'bundler'],
  ['nodenext', 'nodenext'],
]) {
  test(`tsc, resolving as ${resolution}`, () => {
    const flags = `--noEmit --strict --skipLibCheck --ignoreConfig --jsx react-jsx --module ${module} --moduleResolution ${resolution}`;
    // An error of types would make `run` throw.
    const files = run(bin('tsc'), [...flags.split(' '), '--listFiles', 'types.tsx']);
    assert.match(files, /hookdux\/dist\/\w+\/react-redux\.d\.ts/);
  });
}

test('Next.js, with both routers', async (context) => {
  run(bin('next'), ['build']);
  const address = await serve(context, bin('next'), ['start', '-H', '127.0.0.1', '-p', '0']);
  for (const path of ['/', '/old']) {
    assert.ok((await (await fetch(address + path)).text()).includes(HTML), path);
    await clickThrough(address + path);
  }
});

test('a pnpm workspace, from the printed lines, whose other package imports react-redux', async (context) => {
  const workspace = join(scratch, 'workspace');
  const { dependencies } = JSON.parse(printedUnder('1.', printed));
  const locked = (...names) =>
    Object.fromEntries(
      names.map((name) => [
        name,
        JSON.parse(readFileSync(join(app, 'node_modules', name, 'package.json'))).version,
      ]),
    );
  const files = {
    'package.json': {},
    // It asks for the real ones, as a package shared with other apps would.
    'feature/package.json': {
      name: 'feature',
      main: 'Counter.mjs',
      dependencies: {
        ...locked('@reduxjs/toolkit', 'react', 'redux', 'react-redux'),
        hookdux: dependencies.hookdux,
      },
    },
    'site/package.json': {
      dependencies: { ...dependencies, ...locked('react', 'react-dom'), feature: 'workspace:*' },
    },
  };
  for (const [name, value] of Object.entries(files)) {
    mkdirSync(dirname(join(workspace, name)), { recursive: true });
    writeFileSync(join(workspace, name), JSON.stringify(value));
  }
  writeFileSync(
    join(workspace, 'pnpm-workspace.yaml'),
    `packages: ['*']\n${printedUnder('pnpm', printed)}`,
  );
  const site = join(workspace, 'site');
  for (const name of ['Counter.mjs', 'which.mjs'])
    cpSync(join(app, name), join(workspace, 'feature', name));
  for (const name of ['index.html', 'client.mjs', 'server.mjs'])
    cpSync(join(app, name), join(site, name));
  writeFileSync(join(site, 'Counter.mjs'), "export { default } from 'feature';");

  run(bin('pnpm'), ['install', '--prefer-offline', '--strict-peer-dependencies'], {
    cwd: workspace,
  });
  assert.equal(run('node', ['server.mjs'], { cwd: site }), `${HTML}\n`);
  run(bin('vite'), ['build'], { cwd: site });
  await clickThrough(await serve(context, bin('vite'), ['preview', '--host', '127.0.0.1'], site));
});
