import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { createServer } from 'vite';
import { launchChromium, openPage } from '../../scripts/chromium.mjs';

let browser, server;
before(async () => {
  server = await (await createServer({ root: 'sandboxes', logLevel: 'error' })).listen();
  browser = await launchChromium();
});
after(() => Promise.all([browser.close(), server.close()]));

/** Opens a sandbox from the gallery. With SCREENSHOTS set to a folder, also saves how it ends. */
function sandbox(name, run) {
  test(name, async () => {
    const page = await openPage(browser);
    await page.goto(server.resolvedUrls.local[0]);
    await page.getByRole('link', { name }).click();
    await run(page);
    assert.deepEqual(page.errors, []);
    for (const width of process.env.SCREENSHOTS ? [760, 360] : []) {
      await page.setViewportSize({ width, height: 360 });
      await page.screenshot({
        path: `${process.env.SCREENSHOTS}/${name}-${width}.png`,
        fullPage: true,
      });
    }
    await page.close();
  });
}

sandbox('TodoMVC', async (page) => {
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const expectTodos = async (todos) =>
    assert.deepEqual(await page.locator('li span').allTextContents(), todos);
  const input = page.getByLabel('New todo');

  await input.pressSequentially('Buy lk');
  await input.press('ArrowLeft');
  await input.press('ArrowLeft');
  await page.keyboard.type('mi');
  assert.deepEqual(await input.evaluate((field) => [field.value, field.selectionStart]), [
    'Buy milk',
    6,
  ]);
  await input.press('Enter');
  for (const text of ['Walk', 'Read about <b>', 'Sleep']) {
    await input.fill(text);
    await input.press('Enter');
  }
  await press('Edit Walk');
  await page.getByLabel('Todo text').fill('Walk the dog');
  await page.keyboard.press('Enter');
  await page.getByRole('checkbox', { name: 'Sleep' }).check();
  await press('Completed');
  await expectTodos(['Sleep']);
  await press('Clear completed');
  await expectTodos([]);
  await press('All');
  await page.getByRole('checkbox', { name: 'Buy milk' }).check();

  await page.reload();
  await page.getByText('2 left').waitFor();
  await expectTodos(['Buy milk', 'Walk the dog', 'Read about <b>']);
});

sandbox('Transitions', async (page) => {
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
});
