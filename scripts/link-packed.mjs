// Puts the built package among the ecosystem fixture's modules. A copy, unlike a link, resolves
// React and its types from there, as an installed package would.
import { execSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';

const target = '__tests__/ecosystem/node_modules/hookdux';
execSync('node scripts/build.mjs', { stdio: 'inherit' });
rmSync(target, { recursive: true, force: true });
for (const path of ['package.json', 'dist']) cpSync(path, `${target}/${path}`, { recursive: true });
