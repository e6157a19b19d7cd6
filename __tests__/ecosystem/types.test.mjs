import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';

const node = (...args) => spawnSync('node', args, { encoding: 'utf8' });

for (const major of [5, 6, 7]) {
  test(`the apps and the docs' samples compile under TypeScript ${major}`, () => {
    const tsc = `node_modules/typescript-${major}/bin/tsc`;
    assert.match(node(tsc, '-v').stdout, new RegExp(`Version ${major}\\.`));
    const { stdout, stderr } = node(tsc, '-p', 'types', '--pretty', 'false');
    // skipLibCheck is off for our declarations, so other packages' own faults are set aside here.
    const errors = stdout
      .split(/\n(?=\S)/)
      .filter((error) => error && !/^node_modules\/(?!hookdux)/.test(error));
    assert.deepEqual([errors, stderr], [[], '']);
  });
}

test('the drop-in entries export the same type names as the originals', async () => {
  const { default: ts } = await import('typescript-6');
  const exportsOf = (file) => {
    const program = ts.createProgram([file], { types: [] });
    const checker = program.getTypeChecker();
    return checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map(({ name }) => name)
      .sort();
  };
  for (const name of ['redux', 'react-redux']) {
    assert.deepEqual(
      exportsOf(`node_modules/hookdux/dist/esm/${name}.d.ts`),
      exportsOf(`node_modules/${name}/dist/${name}.d.ts`),
    );
  }
});
