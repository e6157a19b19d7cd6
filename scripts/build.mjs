// Builds the package, unless `dist` is newer than all that goes into it.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';

const sources = readdirSync('src', { recursive: true }).map((path) => `src/${path}`);
const inputs = ['src', ...sources, 'rollup.config.mjs', 'tsconfig.json', 'package-lock.json'];
const timeOf = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
// Rollup writes this folder last.
const builtAt = timeOf('dist/browser/package.json');

if (inputs.some((path) => timeOf(path) > builtAt))
  execSync('npm run -s build', { stdio: 'inherit' });
