// Usage: node scripts/pack.mjs [folder]. Packs the built hookdux and its stand-ins, and prints
// the lines that install them under each package manager.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';

const folder = resolve(process.argv[2] ?? 'packs');
mkdirSync(folder, { recursive: true });

function pack(source) {
  const args = [
    'pack',
    '--ignore-scripts',
    '--silent',
    '--pack-destination',
    JSON.stringify(folder),
  ];
  const output = execFileSync('npm', args, { cwd: source, encoding: 'utf8', shell: true });
  return `file:${resolve(folder, output.trim().split('\n').at(-1))}`;
}

const sources = ['.', 'compat/redux', 'compat/react-redux', 'compat/redhooks'];
const [hookdux, redux, reactRedux, redhooks] = sources.map(pack);
const json = (value) => JSON.stringify(value, null, 2);
const print = (heading, lines) => console.log(`${heading}\n\n${lines}\n`);

// The overrides name a major version, so that a library's own Redux 4 is left alone.
const overrides = { hookdux, 'redux@5': redux, 'react-redux@9': reactRedux };

print(
  "1. Put these in your app's package.json, in place of any redux and react-redux.\n" +
    '   In a workspace, put them in each package that uses Redux, React Redux or Toolkit.',
  json({ dependencies: { hookdux, redux, 'react-redux': reactRedux } }),
);

console.log('2. Add the lines for your package manager, or Toolkit may keep the real Redux.\n');
print('npm or Bun, in the package.json at the root:', json({ overrides }));
print(
  'pnpm, in pnpm-workspace.yaml at the root (create the file if there is none):',
  [
    'overrides:',
    ...Object.entries(overrides).map(([name, file]) => `  ${name}: ${json(file)}`),
  ].join('\n'),
);
// Yarn 1 cannot select by version, only by the package that asks.
print(
  'Yarn 1, in the package.json at the root:',
  json({ resolutions: { '**/@reduxjs/toolkit/redux': redux } }),
);
print(
  'Yarn 4, in the package.json at the root:',
  json({ resolutions: { '@reduxjs/toolkit/redux': redux } }),
);
// Plug'n'Play gives the stand-in its peer only through the package that depends on the stand-in.
print(
  "Yarn 4 with Plug'n'Play, which is its default, in .yarnrc.yml as well:",
  [
    'packageExtensions:',
    '  "@reduxjs/toolkit@*":',
    '    peerDependencies:',
    '      hookdux: "*"',
  ].join('\n'),
);

console.log('3. Install.\n');
print(
  'In an npm workspace, run this afterwards, or the lockfile may keep the real Redux:',
  'npm update hookdux redux react-redux',
);

print(
  "4. Check the swap in your app's folder. With Yarn, write `yarn node` for `node`.",
  `node -p "require('redux/check')"`,
);
print(
  'For a redhooks app, skip those steps. Put these in its package.json, and install.',
  json({ dependencies: { hookdux, redhooks } }),
);
console.log(
  'To upgrade, pack into a new folder (npm run pack -- <folder>) and use the lines that it prints.\n' +
    'A package manager may keep the old code if the path of a pack stays the same.\n' +
    'With pnpm, change only the two hookdux lines, and keep the packs that the other lines name.',
);
