import { spawnSync } from 'node:child_process';

it('compiles the type tests and the sandboxes', () => {
  const { stdout, status } = spawnSync(
    process.execPath,
    [require.resolve('typescript/bin/tsc'), '-p', __dirname],
    { encoding: 'utf8' },
  );
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
}, 180_000);
