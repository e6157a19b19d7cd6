// One tree with this build and the last release, as when a library brings its own hookdux.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { test } from 'node:test';
import { bundleScript, launchChromium, openPage } from '../../scripts/chromium.mjs';

const RELEASE = '38cb8db';
const folder = '.generated/released';

test('every mix of store, Provider and readers with 0.2.1 shows each dispatch', async (context) => {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  context.after(() => rmSync(folder, { recursive: true }));
  execSync(`git archive ${RELEASE} | tar -x -C ${folder} && cd ${folder} && npm run -s build`);

  const browser = await launchChromium();
  context.after(() => browser.close());
  const page = await openPage(browser);
  const alias = { released: `./${folder}/dist/esm` };
  await page.addScriptTag({
    content: await bundleScript('__tests__/package/mixed.jsx', { alias }),
  });

  const screens = await page.evaluate('run()');
  assert.equal(screens.length, 2 * 2 * 6 * 2 * 2);
  assert.deepEqual([...new Set(screens)], ['0000 1111 3333']);
  assert.deepEqual(page.errors, []);
});
