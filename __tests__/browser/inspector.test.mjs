import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { bundleScript, launchChromium, openPage } from '../../scripts/chromium.mjs';

const alias = {
  hookdux: './src/index.ts',
  'hookdux/concurrent': './src/concurrent.ts',
  'hookdux/inspect': './src/inspect.ts',
  'hookdux/react-redux': './src/react-redux.ts',
  'react-redux': './src/react-redux.ts',
};
const script = await bundleScript('__tests__/browser/inspected.jsx', { alias });
const browser = await launchChromium();
after(() => browser.close());

/** Opens the panel with the keyboard, and uses the app. Returns each selector's row, by its label. */
async function inspect({ viewport, ...options }, andThen) {
  const page = await openPage(browser, { viewport });
  await page.setContent('<!doctype html><div id="root"></div>');
  await page.addScriptTag({ content: script });
  await page.evaluate((options) => window.mount(options), options);
  assert.equal(await page.locator('tbody').count(), 0);

  for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
  await page.locator('tbody', { hasText: 'RTK Query' }).first().waitFor();
  await page.evaluate('use()');
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  assert.equal(await page.evaluate('document.activeElement.textContent'), 'Refresh');
  const cells = await page
    .locator('tbody')
    .evaluateAll((all) =>
      all.map((it) => [...it.querySelectorAll('th, td')].map((cell) => cell.textContent)),
    );
  const rows = new Map();
  for (const [label, ...rest] of cells) {
    const [components, runs, renders] = rest.map((text) => Number(text.replaceAll(',', '')));
    rows.set(label, { components, runs, renders, notes: rest[3] ?? '' });
  }
  const text = await page.locator('details').textContent();
  await andThen?.(page);
  assert.deepEqual(page.errors, []);
  await page.close();
  return { rows, text, find: (start) => [...rows].find(([label]) => label.startsWith(start))[1] };
}

for (const [selector, advice, remedy, count] of [
  ['copies', /rendered 30 times for an equal copy\. Pass shallowEqual/, 'shallowEqual', 'renders'],
  ['takesSlice', /hover ×30.*Select only the keys/, 'less', 'renders'],
  ['Connect', /equal copy: done ×30.*createSelector/, 'memoize', 'renders'],
  ['RTK Query', /data ×10.*selectFromResult/, 'selectFromResult', 'renders'],
  ['sized', /whole slice display/, 'move', 'runs'],
  ['restless', /new selector.*outside the component/, 'constant', 'runs'],
  ['listing', /lists the root's keys/, 'read', 'runs'],
]) {
  test(`advises on "${selector}", and the remedy lowers its ${count}`, async () => {
    const before = (await inspect({})).find(selector);
    assert.match(before.notes, advice);
    const afterwards = (await inspect({ remedies: [remedy] })).find(selector);
    assert.ok(afterwards[count] < before[count] / 2, `${before[count]} to ${afterwards[count]}`);
  });
}

test('says once that tracking is off, and turning it on lowers the runs', async () => {
  const off = await inspect({ remedies: ['no tracking', 'constant'] });
  assert.equal(off.text.match(/Tracking is off/g).length, 1);
  const on = await inspect({ remedies: ['constant'] });
  assert.ok(on.find('restless').runs < off.find('restless').runs / 2);
});

for (const provider of ['Provider', 'ConcurrentProvider', 'drop-in']) {
  test(`under ${provider}, puts renders first, and shows selectors and keys as text`, async () => {
    const { rows, text, find } = await inspect({ provider }, async (page) =>
      assert.equal(await page.locator('img').count(), 0),
    );
    const renders = [...rows.values()].map((row) => row.renders);
    assert.deepEqual(renders.slice(0, 4), [30, 30, 30, 10]);
    // A probe may disturb the Reselect 4 selector once.
    assert.ok(renders[4] <= 1);
    assert.ok(rows.has('RTK Query: getPost'));
    assert.ok(rows.has('(state) => state["<img src=x onerror=alert(1)>"]'));
    assert.match(find('takesSlice').notes, /<img src=x onerror=alert\(1\)> ×30/);
    assert.equal(text.match(/display\.step/g).length, 1);
  });
}

test('recomputes nothing while it is open over an idle app', () =>
  inspect({}, async (page) => {
    const before = await page.evaluate('recomputations');
    await page.waitForTimeout(2200);
    assert.equal(await page.evaluate('recomputations'), before);
  }));

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 360, height: 640 },
]) {
  test(`floats above the app in a window ${viewport.width} wide, and closes on Escape`, () =>
    inspect({ viewport }, async (page) => {
      const sheet = page.getByRole('region');
      const { x, y, width, height } = await sheet.boundingBox();
      assert.ok(x >= 0 && y >= 0 && x + width <= viewport.width && height > 300);
      assert.ok(await sheet.evaluate((it) => it.scrollWidth <= it.clientWidth));
      // A click fails if anything covers its target.
      await page.getByText('Refresh').click();
      await page.keyboard.press('Escape');
      assert.equal(await sheet.count(), 0);
      assert.equal(await page.evaluate('document.activeElement.tagName'), 'SUMMARY');
    }));
}

test('gives 10,000 readers one row', async () => {
  const { rows } = await inspect({ rowCount: 10_000 });
  assert.deepEqual([rows.size, rows.get('byId').components], [10, 10_000]);
});
