// Writes each TypeScript sample of the docs to .generated, to be compiled and, for recipes, run.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isTypeTest } from './types/files.mjs';

rmSync('.generated', { recursive: true, force: true });
for (const file of readdirSync('../types').filter(isTypeTest))
  cpSync(`../types/${file}`, `.generated/types/${file}`);

const pages = readdirSync('../../docs').filter((name) => name.endsWith('.md'));
let count = 0;
for (const page of ['README.md', ...pages.map((name) => `docs/${name}`)]) {
  for (const [, name, code] of readFileSync(`../../${page}`, 'utf8').matchAll(
    /^```(?:tsx?|jsx)(?: (\S+))?\n(.*?)^```/gms,
  )) {
    // A sample that names a sandbox's file is compiled and run there, so it need only be the same.
    if (name?.startsWith('sandboxes/')) assert.equal(code, readFileSync(`../../${name}`, 'utf8'));
    else writeFileSync(`.generated/${name ?? `sample-${++count}.tsx`}`, code);
  }
}
// The Next.js samples import these.
cpSync('next/shop', '.generated', { recursive: true });
