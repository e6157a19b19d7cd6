// Runs the sandbox "Slow board" under Vite. That page counts its own renders.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createServer } from 'vite';
import { bundleScript, launchChromium, openPage } from '../../scripts/chromium.mjs';

const server = await (
  await createServer({ root: 'sandboxes', server: { port: 0 }, logLevel: 'error' })
).listen();
const browser = await launchChromium();
after(() => Promise.all([browser.close(), server.close()]));

const FIXES = { memo: 'Wrap Card', shallowEqual: 'Give Pinned', lessState: 'Map only' };
const WIDE = { width: 1440, height: 800 };
const toNumber = (text) => Number(text.replaceAll(',', ''));

async function readRows(page) {
  await page.getByRole('button', { name: 'Refresh' }).click();
  const rows = await page.locator('tbody').evaluateAll((all) =>
    all.map((row) => {
      const textsOf = (query) => [...row.querySelectorAll(query)].map((it) => it.textContent);
      return [textsOf('th code'), textsOf('th small'), textsOf('td'), textsOf('strong')];
    }),
  );
  return rows.map(([[name], [file], [instances, renders, reasons], advice]) => ({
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
    await page.goto(`${server.resolvedUrls.local[0]}slow-board/`);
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
  assert.match(
    card.reasons,
    /1,200 times with no change.*changed 10 times, and was the only change 10 times/,
  );
  assert.match(board.reasons, /Prop ui changed 20 times.*Keys that changed: pointer ×20/);
  assert.match(card.advice, /memo may help/);
  assert.match(pinned.advice, /Pass shallowEqual/);
  assert.deepEqual([board.advice, total.advice], ['', '']);
});

test('each fix lowers the renders, and all three leave no advice', async () => {
  const { total } = await play();
  for (const fix of Object.keys(FIXES)) assert.ok((await play(fix)).total < total, fix);
  const mended = await play(...Object.keys(FIXES));
  assert.deepEqual([mended.total, mended.rows.map(({ advice }) => advice)], [20, ['', '']]);
});

for (const viewport of [
  { width: 1024, height: 720 },
  { width: 360, height: 640 },
]) {
  test(`in a window ${viewport.width} wide, the keyboard opens it, moves it and closes it`, () =>
    withPage(viewport, async (page) => {
      await page.goto(`${server.resolvedUrls.local[0]}slow-board/`);
      await page.locator('summary', { hasText: 'inspector' }).press('Enter');
      const sheet = page.getByRole('region', { name: 'Render report' });
      await sheet.waitFor();
      await page.getByRole('button', { name: 'Play' }).press('Enter');
      await readRows(page);
      if (process.env.SCREENSHOTS)
        await page.screenshot({
          path: `${process.env.SCREENSHOTS}/inspector-${viewport.width}.png`,
        });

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
      const alias = { hookdux: './src/index.ts', 'hookdux/inspect': './src/inspect.ts' };
      const content = await bundleScript('__tests__/browser/longList.jsx', { alias, minify });
      await page.setContent('<!doctype html><div id="root"></div>');
      await page.addScriptTag({ content });
      await page.evaluate('tick(), tick()');
      const [{ name, instances, renders }, ...others] = await readRows(page);
      assert.match(name, minify ? /=>.*\.ticks/ : /^Row$/);
      assert.deepEqual([instances, renders, others], [10_000, 20_000, []]);
    }));
}
