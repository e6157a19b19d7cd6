import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { bundleScript, launchChromium, openPage } from '../../scripts/chromium.mjs';

const alias = {
  hookdux: './src/index.ts',
  'hookdux/inspect': './src/inspect.ts',
  'hookdux/react-redux': './src/react-redux.ts',
};
const script = await bundleScript('__tests__/browser/inspected.jsx', { alias });
const browser = await launchChromium();
after(() => browser.close());

/** Opens the panel with the keyboard. Returns the cells of each row, by its selector. */
async function inspect(options, andThen) {
  const page = await openPage(browser);
  await page.setContent('<div id="root"></div>');
  await page.addScriptTag({ content: script });
  await page.evaluate((options) => window.mount(options), options);
  assert.equal(await page.locator('tbody tr').count(), 0);

  for (const key of ['Tab', 'Enter', 'Tab', 'Enter']) await page.keyboard.press(key);
  assert.equal(await page.evaluate('document.activeElement.textContent'), 'Refresh');
  await page.locator('tbody tr').first().waitFor();
  const rows = await page
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
  await andThen?.(page);
  assert.deepEqual(page.errors, []);
  await page.close();
  return new Map(rows.map(([label, ...cells]) => [label, cells.join(' | ')]));
}

for (const [selector, reason, remedy] of [
  ['byId', /Tracking is off.*tracking prop/, 'tracking'],
  ['unfrozen', /rows are not frozen.*Freeze them/, 'freeze'],
  ['scanning', /scans a collection.*use find/, 'find'],
  ['inline', /keeps rendering with a new selector.*useCallback/, 'constant'],
  ['listing', /whole state.*Select less/, 'less'],
  ['titled', /slice that keeps changing.*slice of its own/, 'move'],
  ['catching', /catches errors.*Take the try/, 'uncatch'],
]) {
  test(`says why "${selector}" is not skipped, and its remedy gets it skipped`, async () => {
    const remedies = remedy === 'tracking' ? [] : ['tracking'];
    const before = (await inspect({ remedies })).get(selector);
    assert.match(before, /^\d \| 0 \| /);
    assert.match(before, reason);
    const afterwards = (await inspect({ remedies: [...remedies, remedy] })).get(selector);
    assert.match(afterwards, /^(\d) \| \1 \| Waits for state[^A-Z]+$/);
  });
}

test('names connected components, and shows selectors and keys as text', async () => {
  const rows = await inspect({ remedies: ['tracking'] }, async (page) =>
    assert.equal(await page.locator('img').count(), 0),
  );
  assert.equal(rows.get('Connect(Total): mapStateToProps'), '1 | 1 | Waits for state.rows[2]');
  assert.equal(
    rows.get('(state) => state["<img src=x onerror=alert(1)>"]'),
    '1 | 1 | Waits for state[<img src=x onerror=alert(1)>]',
  );
});

test('gives 10,000 readers one row, above the selectors that cost less', async () => {
  const rows = await inspect({ readerCount: 10_000 });
  assert.equal(rows.size, 10);
  assert.match(rows.get('byId'), /^10000 \| 0 /);
  assert.ok([...rows.keys()].indexOf('byId') < [...rows.keys()].indexOf('titled'));
});
