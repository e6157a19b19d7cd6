// Under each package manager, installs a Toolkit app on the real Redux, and then swaps it by the
// very lines that `npm run pack` prints. The apps lie outside the repository and its Redux.
import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, describe, test } from 'node:test';
import { promisify } from 'node:util';
import { printedUnder } from './printed.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'hookdux-'));
after(() => rmSync(scratch, { recursive: true }));

const runSync = (command, args, cwd) => execFileSync(command, args, { cwd, encoding: 'utf8' });
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

runSync('node', ['../../scripts/install.mjs', 'package-managers']);
const tool = (path) => resolve('package-managers/node_modules', path);
// No install script has run, so Bun's binary is still in the package for this platform.
const bun = tool(`@oven/${readdirSync(tool('@oven')).sort()[0]}/bin/bun`);

const registry = runSync('npm', ['config', 'get', 'registry']).trim();
const env = {
  ...process.env,
  NO_COLOR: '1',
  npm_config_registry: registry,
  pnpm_config_registry: registry,
  BUN_CONFIG_REGISTRY: registry,
  BUN_INSTALL_CACHE_DIR: join(scratch, 'bun'),
  YARN_GLOBAL_FOLDER: join(scratch, 'yarn'),
  YARN_ENABLE_TELEMETRY: '0',
  // Under CI, Yarn 4 would refuse to change the lockfile.
  YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
};

const pack = (folder, cwd) =>
  runSync('node', [resolve('../../scripts/pack.mjs'), join(scratch, folder)], cwd);
const printed = pack('packs', '../..');

const yarn1 = ['node', tool('yarn/bin/yarn.js')];
const yarn4 = ['node', tool('@yarnpkg/cli-dist/bin/yarn.js')];
const npm = (...args) => ['npm', ...args, '--prefer-offline', '--no-audit'];
const pnpm = (path) => ({
  install: ['node', tool(path), 'install', '--no-frozen-lockfile'],
  lockfile: 'pnpm-lock.yaml',
  lines: { 'pnpm-workspace.yaml': 'pnpm' },
});
const berry = (linker, lines) => ({
  install: [...yarn4, 'install'],
  node: [...yarn4, 'node'],
  lockfile: 'yarn.lock',
  lines: { 'package.json': 'Yarn 4,', ...lines },
  yarnrc: [
    `nodeLinker: ${linker}`,
    `npmRegistryServer: ${registry}`,
    `unsafeHttpWhitelist: ["${new URL(registry).hostname}"]\n`,
  ].join('\n'),
});

// `lines` maps each file to the heading of the printed lines that go in it.
const MANAGERS = {
  npm: {
    install: npm('install'),
    thenInWorkspace: npm(...printedUnder('In an npm workspace', printed).split(' ').slice(1)),
    lockfile: 'package-lock.json',
    lines: { 'package.json': 'npm or Bun' },
  },
  'pnpm 10': pnpm('pnpm-10/bin/pnpm.cjs'),
  'pnpm 12': pnpm('pnpm/bin/pnpm.mjs'),
  'Yarn 1': {
    install: [...yarn1, 'install', '--registry', registry, '--cache-folder', '.cache'],
    lockfile: 'yarn.lock',
    lines: { 'package.json': 'Yarn 1' },
  },
  'Yarn 4': berry('node-modules'),
  "Plug'n'Play": berry('pnp', { '.yarnrc.yml': 'Yarn 4 with' }),
  Bun: { install: [bun, 'install'], lockfile: 'bun.lock', lines: { 'package.json': 'npm or Bun' } },
};

// The same version with other code, as after a pull.
const pulled = join(scratch, 'pulled');
for (const path of ['dist', 'compat'])
  cpSync(`../../${path}`, join(pulled, path), { recursive: true });
writeFileSync(
  join(pulled, 'package.json'),
  JSON.stringify({ ...readJson('../../package.json'), scripts: {} }),
);
appendFileSync(join(pulled, 'dist/esm/redux.js'), '\nexport const isPulled = true;\n');
const printedAgain = pack('packs-2', pulled);
// pnpm 12 refuses its lockfile if the path of a stand-in changes.
const withOnlyHookduxAgain = printed.replaceAll(/packs(?=\/hookdux-\d)/g, 'packs-2');

runSync('npm', ['pack', '--silent', '--pack-destination', scratch], 'stand-ins/old-library');
const locked = readJson('stand-ins/package-lock.json').packages;
const REAL = {
  ...Object.fromEntries(
    ['@reduxjs/toolkit', 'react', 'react-dom', 'react-redux'].map((name) => [
      name,
      locked[`node_modules/${name}`].version,
    ]),
  ),
  'old-library': `file:${join(scratch, 'old-library-1.0.0.tgz')}`,
};

/** Writes an app on the real Redux. In a workspace, the root depends on nothing. */
function createApp(manager, { isWorkspace, dependencies }) {
  const root = mkdtempSync(join(scratch, 'app-'));
  const folder = isWorkspace ? join(root, 'site') : root;
  const edit = (where, change) => {
    const path = join(where, 'package.json');
    const manifest = existsSync(path) ? readJson(path) : { private: true, version: '1.0.0' };
    writeFileSync(path, JSON.stringify({ ...manifest, ...change }));
  };
  async function run([command, ...args], cwd) {
    try {
      return (await promisify(execFile)(command, args, { cwd, env })).stdout.trim();
    } catch (error) {
      // Yarn 4 and pnpm report their errors there.
      throw new Error(error.message + error.stdout, { cause: error });
    }
  }
  const node = (...args) => run([...(manager.node ?? ['node']), ...args], folder);
  const settings = {
    '.yarnrc.yml': manager.yarnrc,
    'pnpm-workspace.yaml': isWorkspace && 'packages: [site]\n',
  };
  const writeSettings = (name, lines = '') =>
    writeFileSync(join(root, name), (settings[name] || '') + lines);

  mkdirSync(folder, { recursive: true });
  edit(folder, { name: 'site', dependencies });
  if (isWorkspace) edit(root, { name: 'root', workspaces: ['site'] });
  for (const name of Object.keys(manager.lines)) if (settings[name]) writeSettings(name);
  if (manager.yarnrc) writeSettings('.yarnrc.yml');
  for (const name of ['Counter.mjs', 'which.mjs', 'server.mjs', 'required.cjs'])
    cpSync(`stand-ins/${name}`, join(folder, name));

  return {
    node,
    async evaluate(expression) {
      writeFileSync(
        join(folder, 'ask.mjs'),
        `import { createRequire } from 'node:module';
        const require = createRequire(import.meta.url);
        console.log(JSON.stringify(${expression}));`,
      );
      return JSON.parse(await node('ask.mjs'));
    },
    hasLockfile: () => existsSync(join(root, manager.lockfile)),
    install: () => run(manager.install, root),
    async installAsPrinted() {
      await run(manager.install, root);
      if (isWorkspace && manager.thenInWorkspace) await run(manager.thenInWorkspace, root);
    },
    check: () => node('-p', /^node -p "(.*)"$/.exec(printedUnder('4.', printed))[1]),
    addResolutions: (more) =>
      edit(root, { resolutions: { ...readJson(join(root, 'package.json')).resolutions, ...more } }),
    addToYarnrc: (lines) => appendFileSync(join(root, '.yarnrc.yml'), lines),
    paste(output, lines = manager.lines) {
      const swapped = JSON.parse(printedUnder('1.', output)).dependencies;
      edit(folder, { dependencies: { ...dependencies, ...swapped } });
      for (const [name, heading] of Object.entries(lines)) {
        if (name === 'package.json') edit(root, JSON.parse(printedUnder(heading, output)));
        else writeSettings(name, printedUnder(heading, output));
      }
    },
  };
}

async function assertSwapped(app) {
  assert.match(await app.check(), /^Every Redux 5/);
  assert.equal(await app.node('server.mjs'), '<button>hookdux 0</button>');
  const answers = `{
    required: require('./required.cjs').which,
    isOneCopy: (await import('@reduxjs/toolkit')).createStore === (await import('redux')).createStore,
    oldLibrary: require(
      require.resolve('redux/package.json', { paths: [require.resolve('old-library')] }),
    ).version[0],
  }`;
  assert.deepEqual(await app.evaluate(answers), {
    required: 'hookdux',
    isOneCopy: true,
    oldLibrary: '4',
  });
}

async function installAndSwap(manager, options) {
  const app = createApp(manager, options);
  await app.install();
  assert.ok(app.hasLockfile());
  await assert.rejects(
    app.check(),
    /Cannot find module|is not defined by "exports"|tried to access redux/,
  );
  app.paste(printed);
  await app.installAsPrinted();
  await assertSwapped(app);
  return app;
}

async function assertUpgrades(name, app) {
  app.paste(name.startsWith('pnpm') ? withOnlyHookduxAgain : printedAgain);
  await app.installAsPrinted();
  assert.equal(await app.evaluate("(await import('@reduxjs/toolkit')).isPulled"), true);
}

describe('the printed lines', { concurrency: 2 }, () => {
  for (const [name, manager] of Object.entries(MANAGERS)) {
    // Like most Toolkit apps it does not list Redux, so the library's Redux 4 may be at the top.
    test(`swap an app under ${name}, and upgrade it at the same version`, async () => {
      await assertUpgrades(name, await installAndSwap(manager, { dependencies: REAL }));
    });

    // For time. standIns.test.mjs has a pnpm 10 workspace, and Plug'n'Play is the harder Yarn 4.
    if (name === 'pnpm 10' || name === 'Yarn 4') continue;
    test(`swap a workspace under ${name}`, async () => {
      const dependencies = { ...REAL, redux: '^5.0.1' };
      const app = await installAndSwap(manager, { isWorkspace: true, dependencies });
      if (manager.thenInWorkspace) await assertUpgrades(name, app);
    });
  }
});

test("the check passes under Plug'n'Play with an optional package that is not for this system", async () => {
  const app = createApp(MANAGERS["Plug'n'Play"], { dependencies: { ...REAL, chokidar: '^3.6.0' } });
  app.paste(printed);
  await app.install();
  assert.match(await app.check(), /^Every Redux 5/);
});

describe('the check fails in a half-swapped app', { concurrency: 2 }, () => {
  test('with Toolkit 1.9, which keeps Redux 4', async () => {
    const dependencies = { ...REAL, '@reduxjs/toolkit': '^1.9.7' };
    const app = createApp(MANAGERS['pnpm 12'], { dependencies });
    app.paste(printed);
    await app.install();
    await assert.rejects(app.check(), /toolkit 1\.9\.\d+ is not on hookdux/);
  });

  const REAL_REDUX = /@reduxjs\/toolkit gets the real redux 5\./;
  for (const [name, what, lines, fault] of [
    ['pnpm 12', 'overrides', {}, REAL_REDUX],
    [
      "Plug'n'Play",
      'packageExtensions',
      { 'package.json': 'Yarn 4,' },
      /toolkit gets a redux that lacks hookdux/,
    ],
  ]) {
    test(`under ${name}, with no ${what}`, async () => {
      const app = createApp(MANAGERS[name], { isWorkspace: true, dependencies: REAL });
      app.paste(printed, lines);
      await app.install();
      await assert.rejects(app.check(), fault);
    });
  }

  const library = join(scratch, 'new-library');
  mkdirSync(library);
  writeFileSync(join(library, 'index.js'), "module.exports = require('react-redux');");
  writeFileSync(
    join(library, 'package.json'),
    JSON.stringify({
      name: 'new-library',
      version: '1.0.0',
      dependencies: { redux: '^5.0.1', 'react-redux': '^9.0.0' },
      peerDependencies: { react: '*' },
    }),
  );
  runSync('npm', ['pack', '--silent', '--pack-destination', scratch], library);

  for (const [name, prefix] of [
    ['Yarn 1', '**/'],
    ["Plug'n'Play", ''],
  ]) {
    test(`under ${name}, until another library on Redux 5 has lines of its own`, async () => {
      const dependencies = { ...REAL, 'new-library': `file:${library}-1.0.0.tgz` };
      const app = createApp(MANAGERS[name], { isWorkspace: true, dependencies });
      await app.install();
      app.paste(printed);
      await app.install();
      await assert.rejects(app.check(), /new-library gets the real react-redux 9\./);

      const packs = JSON.parse(printedUnder('1.', printed)).dependencies;
      app.addResolutions({
        [`${prefix}new-library/redux`]: packs.redux,
        [`${prefix}new-library/react-redux`]: packs['react-redux'],
      });
      if (MANAGERS[name].yarnrc)
        app.addToYarnrc('\n  "new-library@*": { peerDependencies: { hookdux: "*" } }');
      await app.install();
      assert.match(await app.check(), /^Every Redux 5/);
      const isOurs = "require('new-library').useSelector === require('hookdux').useSelector";
      assert.equal(await app.evaluate(isOurs), true);
    });
  }
});
