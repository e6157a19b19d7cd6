import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { test } from 'node:test';
import { bundleScript, launchChromium, openPage } from '../../scripts/chromium.mjs';

execSync('node scripts/install.mjs __tests__/react-18');

for (const [major, modules] of [
  ['18', './__tests__/react-18/node_modules'],
  ['19', './node_modules'],
]) {
  test(`no commit shows two states on React ${major}`, { timeout: 60_000 }, async (context) => {
    const alias = {
      hookdux: './src/index.ts',
      'hookdux/concurrent': './src/concurrent.ts',
      react: `${modules}/react`,
      'react-dom': `${modules}/react-dom`,
    };
    const browser = await launchChromium();
    context.after(() => browser.close());
    const page = await openPage(browser);
    await page.addScriptTag({
      content: await bundleScript('__tests__/browser/tearing.jsx', { alias }),
    });

    const { version, commits } = await page.evaluate('run()');
    assert.equal(version.split('.')[0], major);
    assert.deepEqual(
      commits.filter((counts) => counts.includes(',')),
      [],
    );
    assert.equal(commits.at(-1), '6');
    assert.deepEqual(page.errors, []);
  });
}
