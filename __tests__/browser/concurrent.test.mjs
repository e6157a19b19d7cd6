import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { after, test } from 'node:test';
import { bundleScript, launchChromium, openPage } from '../../scripts/chromium.mjs';

execSync('node scripts/install.mjs __tests__/react-18');
const browser = await launchChromium();
after(() => browser.close());

for (const [major, modules] of [
  ['18', './__tests__/react-18/node_modules'],
  ['19', './node_modules'],
]) {
  const alias = {
    hookdux: './src/index.ts',
    'hookdux/concurrent': './src/concurrent.ts',
    react: `${modules}/react`,
    'react-dom': `${modules}/react-dom`,
  };
  const testPage = (name, entry, run) =>
    test(`${name} on React ${major}`, { timeout: 90_000 }, async () => {
      const page = await openPage(browser);
      await page.setContent('<div id="root"></div>');
      await page.addScriptTag({ content: await bundleScript(entry, { alias }) });
      await run(page);
      assert.deepEqual(page.errors, []);
      await page.close();
    });

  for (const store of ['hookdux', 'Toolkit'])
    testPage(
      `no commit shows two states of a ${store} store`,
      '__tests__/browser/tearing.jsx',
      async (page) => {
        const { version, commits } = await page.evaluate(`run('${store}')`);
        assert.equal(version.split('.')[0], major);
        assert.deepEqual(
          commits.filter((counts) => counts.includes(',')),
          [],
        );
        assert.equal(commits.at(-1), '6');
      },
    );

  testPage(
    'urgent work interrupts a transition',
    'sandboxes/transitions/main.tsx',
    async (page) => {
      const panel = page.getByRole('region', { name: 'ConcurrentProvider' });
      const screens = await panel.evaluate(async (panel) => {
        const [add, double, clicks] = panel.querySelectorAll('button');
        const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
        const screens = [];
        new MutationObserver(() => {
          const counts = new Set([...panel.querySelectorAll('b')].map((cell) => cell.textContent));
          screens.push(
            `${[...counts]} ${clicks.textContent} ${panel.querySelector('output').textContent}`,
          );
        }).observe(panel, { subtree: true, characterData: true });

        for (const button of [add, add, clicks, double]) {
          button.click();
          await pause(60);
        }
        while (!screens.at(-1).endsWith('Idle')) await pause(50);
        return screens;
      });
      // The click lands while the transition is still rendering, and the doubling goes ahead of it.
      assert.deepEqual(screens, [
        '1 Clicks: 0 Pending',
        '1 Clicks: 1 Pending',
        '2 Clicks: 1 Pending',
        '6 Clicks: 1 Idle',
      ]);
    },
  );
}
