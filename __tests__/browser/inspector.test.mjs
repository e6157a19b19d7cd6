// Runs the sandbox "Slow board" under Vite. That page counts its own renders.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bundleScript, openPage } from '../../scripts/chromium.mjs';
import { openSite } from './site.mjs';

const { browser, home } = await openSite();

const FIXES = { memo: 'Wrap Card', shallowEqual: 'Give Pinned', selectLess: 'Select less in Card' };
const WIDE = { width: 1440, height: 800 };
const toNumber = (text) => Number(text.replaceAll(',', ''));

async function readRows(page) {
  await page.getByRole('button', { name: 'Refresh' }).click();
  const rows = await page.locator('tbody').evaluateAll((all) =>
    all.map((row) => {
      const textsOf = (query) => [...row.querySelectorAll(query)].map((it) => it.textContent);
      return [
        textsOf('th code'),
        textsOf('th small'),
        textsOf('td'),
        textsOf('ul'),
        textsOf('strong'),
      ];
    }),
  );
  return rows.map(([[name], [file], [instances, renders], [reasons], advice]) => ({
    name,
    file: file?.trim(),
    instances: toNumber(instances),
    renders: toNumber(renders),
    reasons,
    advice: advice.join(),
  }));
}

async function withPage(viewport, run) {
  const page = await openPage(browser, { viewport });
  const result = await run(page);
  assert.deepEqual(page.errors, []);
  await page.close();
  return result;
}

/** Plays the script with these fixes, and checks the panel's counts against the page's own. */
const play = (...fixes) =>
  withPage(WIDE, async (page) => {
    await page.goto(`${home}slow-board/`);
    for (const fix of fixes) await page.getByLabel(FIXES[fix]).check();
    await page.getByRole('button', { name: 'Play' }).click();
    const own = [...(await page.locator('output').textContent()).matchAll(/(\w+) (\d+)/g)]
      .map(([, name, count]) => [name, Number(count)])
      .filter(([, count]) => count > 0);
    const rows = await readRows(page);
    assert.deepEqual(
      Object.fromEntries(rows.map(({ name, renders }) => [name, renders])),
      Object.fromEntries(own),
    );
    const total = toNumber(await page.locator('dd').nth(1).textContent());
    assert.equal(
      total,
      own.reduce((sum, [, count]) => sum + count, 0),
    );
    return { rows, total };
  });

test('puts the worst component on top, and advises only on the faults', async () => {
  const { rows } = await play();
  const [card, pinned, board, total] = rows;
  assert.deepEqual(
    [card.name, card.file, card.instances, card.renders],
    ['Card', 'slow-board/Board.tsx', 60, 1210],
  );
  assert.match(card.reasons, /Hook 2.*changed 1,200 times.*Hook 1.*changed 10 times/);
  assert.match(card.advice, /^Select less in hook 2.*every instance.*Wrap it in memo/);
  assert.match(pinned.advice, /^Pass shallowEqual/);
  assert.deepEqual([board.name, board.file], ['Board', 'slow-board/Board.tsx']);
  assert.deepEqual([board.advice, total.advice], ['', '']);
});

test("Card's fixes work only together, and all three leave no advice", async () => {
  const cardRenders = async (...fixes) =>
    (await play(...fixes)).rows.find(({ name }) => name === 'Card').renders;
  assert.deepEqual(
    [
      await cardRenders('memo'),
      await cardRenders('selectLess'),
      await cardRenders('memo', 'selectLess'),
    ],
    [1210, 1210, 50],
  );
  const mended = await play(...Object.keys(FIXES));
  assert.deepEqual([mended.total, mended.rows.map(({ advice }) => advice)], [80, ['', '', '']]);
});

for (const viewport of [WIDE, { width: 800, height: 1000 }, { width: 360, height: 640 }]) {
  test(`the hint can be followed in a window ${viewport.width} wide`, () =>
    withPage(viewport, async (page) => {
      await page.goto(`${home}slow-board/`);
      await page.getByRole('button', { name: 'Play' }).click();
      const report = await readRows(page);
      if (process.env.SCREENSHOTS) {
        const path = `${process.env.SCREENSHOTS}/inspector-${viewport.width}.png`;
        await page.screenshot({ path, fullPage: true });
      }
      for (const fix of ['selectLess', 'memo']) await page.getByLabel(FIXES[fix]).check();
      assert.deepEqual(await readRows(page), report);

      const controls = await page.getByRole('region', { name: 'Fixes' }).boundingBox();
      const panel = await page.locator('.inspector details').boundingBox();
      assert.ok(panel.x >= controls.x + controls.width || panel.y >= controls.y + controls.height);
      assert.equal(await page.evaluate('document.documentElement.scrollWidth'), viewport.width);
      await page.getByRole('button', { name: 'Play' }).click();
      assert.equal((await readRows(page))[0].renders, 50);
    }));
}

/** Opens 10,000 readers under a floating inspector. */
async function openLongList(page, minify) {
  const alias = { hookdux: './src/index.ts', 'hookdux/inspect': './src/inspect.ts' };
  const content = await bundleScript('__tests__/browser/longList.jsx', { alias, minify });
  await page.setContent('<!doctype html><div id="root"></div>');
  await page.addScriptTag({ content });
}

for (const viewport of [
  { width: 1024, height: 720 },
  { width: 360, height: 640 },
]) {
  test(`in a window ${viewport.width} wide, the keyboard opens it, moves it and closes it`, () =>
    withPage(viewport, async (page) => {
      await openLongList(page, false);
      const sheet = page.getByRole('region', { name: 'Render report' });
      await page.evaluate('tick(), tick(), tick()');
      await sheet.press('Escape');
      await page.keyboard.press('Enter');
      await sheet.getByText('30,000').first().waitFor();

      const corners = new Set();
      const mover = page.getByRole('button', { name: 'Move' });
      for (let moves = 0; moves < 4; moves++) {
        const { x, y, width, height } = await sheet.boundingBox();
        assert.ok(x >= 0 && y >= 0 && x + width <= viewport.width && y + height <= viewport.height);
        assert.ok(await sheet.evaluate((it) => it.scrollWidth <= it.clientWidth));
        corners.add(JSON.stringify(await mover.boundingBox()));
        await mover.press('Enter');
      }
      assert.equal(corners.size, 4);
      await sheet.press('Escape');
      assert.equal(await sheet.count(), 0);
      assert.equal(await page.evaluate('document.activeElement.tagName'), 'SUMMARY');
    }));
}

for (const minify of [false, true]) {
  test(`gives 10,000 readers one row, named by ${minify ? 'its selector when minified' : 'its component'}`, () =>
    withPage(WIDE, async (page) => {
      await openLongList(page, minify);
      await page.evaluate('tick(), tick()');
      const [{ name, instances, renders }, ...others] = await readRows(page);
      assert.match(name, minify ? /=>.*\.ticks/ : /^Row$/);
      assert.deepEqual([instances, renders, others], [10_000, 20_000, []]);
    }));
}
