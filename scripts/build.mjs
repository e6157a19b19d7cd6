// Builds the package for a test, unless `dist` is newer than all that goes into it.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';

const sources = readdirSync('src', { recursive: true }).map((path) => `src/${path}`);
const inputs = ['src', ...sources, 'rollup.config.mjs', 'tsconfig.json', 'package-lock.json'];
const timeOf = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
// A build writes the first of these as it starts, and the second as it ends.
const [startedAt, endedAt] = ['redux/package.json', 'dist/browser/package.json'].map(timeOf);

if (endedAt < startedAt || inputs.some((path) => timeOf(path) > startedAt)) {
  execSync('npm run -s build', { stdio: 'inherit' });
}
