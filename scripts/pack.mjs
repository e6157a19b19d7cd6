// Usage: node scripts/pack.mjs [folder]. Packs the built hookdux and its two stand-ins, and prints
// the lines that install them.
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

const [hookdux, redux, reactRedux] = ['.', 'compat/redux', 'compat/react-redux'].map(pack);
const print = (heading, value) => console.log(`${heading}\n\n${JSON.stringify(value, null, 2)}\n`);

print("Put these in your app's package.json, in place of redux and react-redux, and install:", {
  dependencies: { hookdux, redux, 'react-redux': reactRedux },
});
print('With pnpm, add these to the package.json at the root too:', {
  pnpm: { overrides: { hookdux, 'redux@5': redux, 'react-redux@9': reactRedux } },
});
