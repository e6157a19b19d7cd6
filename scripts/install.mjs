// Installs a project's locked dependencies unless they are already in place.
import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';

const project = process.argv[2] ?? '.';
const wanted = join(project, 'package-lock.json');
const installed = join(project, 'node_modules/.package-lock.json');

if (!existsSync(installed) || statSync(installed).mtimeMs < statSync(wanted).mtimeMs) {
  execSync('npm ci --include=dev --ignore-scripts --prefer-offline --no-audit', {
    cwd: project,
    stdio: 'inherit',
  });
}
