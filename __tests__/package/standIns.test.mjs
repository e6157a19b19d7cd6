import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

const read = (folder) => JSON.parse(readFileSync(`${folder}/package.json`));

for (const name of ['redux', 'react-redux', 'redhooks']) {
  test(`the stand-in for ${name} has its version, and passes publint and are-the-types-wrong`, () => {
    const { version, peerDependencies } = read(`compat/${name}`);
    assert.equal(version, read(`node_modules/${name}`).version);
    assert.equal(peerDependencies.hookdux, `^${read('.').version}`);
    execFileSync('npx', ['publint', '--strict', `compat/${name}`]);
    execFileSync('npx', ['attw', '--pack', `compat/${name}`]);
  });
}
