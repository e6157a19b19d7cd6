import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openPage } from '../../scripts/chromium.mjs';
import { fillStorage, openSite } from './site.mjs';
import { eventually } from './tabs.mjs';

const { browser, home } = await openSite();

/** Opens a sandbox from the gallery. With SCREENSHOTS set to a folder, also saves how it ends. */
function sandbox(name, run) {
  test(name, async () => {
    const page = await openPage(browser);
    page.on(
      'console',
      (message) => message.type() === 'warning' && page.errors.push(message.text()),
    );
    await page.goto(home);
    await page.getByRole('link', { name }).click();
    assert.match(await page.locator('.hint').textContent(), /notice|watch/);
    await run(page);
    await page.getByRole('region', { name: 'Source' }).getByText('main.tsx').click();
    await page.locator('pre', { hasText: 'createRoot(' }).waitFor();
    await page.getByRole('region', { name: 'Source' }).getByText('main.tsx').click();
    // The browser logs each request that fails, and some are meant to.
    assert.deepEqual(
      page.errors.filter((text) => !text.startsWith('Failed to load resource')),
      [],
    );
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

  await press('Edit Buy milk');
  const editor = page.getByLabel('Todo text');
  await editor.dispatchEvent('keydown', { key: 'Enter', isComposing: true });
  await editor.fill('Buy tea');
  // A real pointer stays where it was pressed.
  const { x, y } = await page.getByRole('checkbox', { name: 'Walk the dog' }).boundingBox();
  await page.mouse.click(x + 2, y + 11, { delay: 50 });
  await page.getByText('1 left').waitFor();
  await page.getByRole('button', { name: 'Delete Buy tea' }).dblclick();
  await expectTodos(['Walk the dog', 'Read about <b>']);

  await fillStorage(page);
  await input.fill('A todo that is far too long for what room is left in the storage. '.repeat(2));
  await input.press('Enter');
  await page.getByRole('alert').getByText('could not be loaded or saved').waitFor();
  assert.match(page.errors.splice(0).join(), /persist "todomvc".*quota/i);
});

const click = (scope, name) => scope.getByRole('button', { name }).first().click();
const see = (page, text) => page.getByText(text).waitFor();

/** The ways in which a request fails, and what the user is told. */
const FAILURES = [
  [(route) => route.fulfill({ status: 500, json: { message: 'Oops' } }), 'failed, with status 500'],
  [(route) => route.fulfill({ status: 502, body: 'Bad gateway' }), 'failed, with status 502'],
  [(route) => route.fulfill({ body: '<html>Log in to the Wi-Fi' }), 'could not be read'],
  [(route) => route.abort(), 'cannot be reached'],
  [(route) => route.fulfill({ json: { message: 'Hello' } }), 'The server sent no'],
  [
    (route) => route.fulfill({ contentType: 'application/json', body: 'null' }),
    'The server sent no',
  ],
  [(route) => route.fulfill({ json: [null] }), 'The server sent no'],
];

/** Holds back the next request to the API. Resolves to it once it has been made. */
function holdRequest(page, start) {
  return new Promise((resolve) => page.route('**/api/**', resolve, { times: 1 }).then(start));
}

async function open(path) {
  const page = await openPage(browser);
  await page.goto(home + path);
  return page;
}

test('TodoMVC says so if the saved todos are no list, and backs them up', async () => {
  const page = await open('todomvc/');
  for (const todos of [null, {}, [null]]) {
    const text = JSON.stringify({ hookdux: 1, version: 0, state: { todos } });
    await page.evaluate((text) => (localStorage.clear(), (localStorage.todomvc = text)), text);
    await page.reload();
    await see(page.getByRole('alert'), 'could not be loaded');
    await page.getByLabel('New todo').fill('Walk');
    await page.keyboard.press('Enter');
    await eventually(page, "localStorage['todomvc.backup.1']", text);
  }
  await page.close();
});

test("TodoMVC's untouched editor keeps another tab's edit", async () => {
  const profile = await browser.newContext();
  const [first, second] = [await openPage(profile), await openPage(profile)];
  for (const tab of [first, second]) await tab.goto(`${home}todomvc/`);
  await first.getByLabel('New todo').fill('Walk');
  await first.keyboard.press('Enter');
  for (const tab of [first, second]) await click(tab, 'Edit Walk');
  await second.getByLabel('Todo text').fill('Run');
  await second.keyboard.press('Enter');
  await first.getByText('Run').waitFor({ state: 'attached' });
  await first.getByLabel('Todo text').blur();
  assert.deepEqual(await first.locator('li span').allTextContents(), ['Run']);
  await profile.close();
});

test('the cart says that it is loading, and gives up on a server that hangs', async () => {
  const page = await openPage(browser);
  await page.addInitScript(() => {
    const { timeout } = AbortSignal;
    AbortSignal.timeout = (ms) => timeout.call(AbortSignal, ms / 5);
  });
  await holdRequest(page, () => page.goto(`${home}cart/`));
  await see(page, 'Loading products…');
  await see(page.getByRole('alert'), 'took too long');
  for (const name of ['Retry', 'Add Pencil']) await click(page, name);
  await holdRequest(page, () => click(page, 'Check out'));
  await see(page, 'Paying…');
  await see(page.getByRole('alert'), 'took too long');
  await page.close();
});

test('a deep tree fits a phone, and its meter never hides the focus', async () => {
  const page = await open('tree/');
  await page.setViewportSize({ width: 360, height: 400 });
  for (const id of [0, ...Array.from({ length: 19 }, (_, level) => 10_000 + level)])
    await page.locator(`[aria-label="Add a child to node ${id}"]`).click();
  await page.locator('[aria-label="Remove node 10019"]').focus();
  const { right } = await page
    .locator('ul.card')
    .evaluate((it) => it.getBoundingClientRect().toJSON());
  for (let presses = 0; presses < 30; presses++) {
    const box = await page.evaluate('document.activeElement.getBoundingClientRect().toJSON()');
    const meter = await page.evaluate(
      "document.querySelector('.meter').getBoundingClientRect().bottom",
    );
    assert.ok(box.top >= meter && box.right <= right && box.height < 40, JSON.stringify(box));
    await page.keyboard.press('Shift+Tab');
  }
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/deep-tree.png` });
  await page.close();
});

test('the index says what hookdux is, and a sandbox opens with no final slash', async () => {
  const page = await open('');
  await see(page, 'hookdux is a Redux store');
  await page.goto(`${home}cart`);
  assert.equal(await page.locator('h1').textContent(), 'Shopping cart');
  await page.close();
});

sandbox('Shopping cart', async (page) => {
  for (const name of ['Add Desk lamp', 'Add Fountain pen', 'Check out']) await click(page, name);
  await see(page.getByRole('alert'), 'No order was confirmed. Card declined');
  await see(page, 'Total $65');
  for (const name of ['Remove Desk lamp', 'Check out']) await click(page, name);
  await see(page, 'Thank you!');
  await see(page, 'Total $0');

  for (const name of ['Add Pencil', 'Add Pencil', 'Add Pencil', 'Remove Pencil'])
    await click(page, name);
  await see(page, 'Total $2');
  for (const [fail, message] of FAILURES) {
    await page.route('**/api/**', fail, { times: 1 });
    await click(page, 'Check out');
    await see(page, message);
    await see(page, 'Total $2');
  }
  for (const [fail, message] of FAILURES) {
    await page.route('**/api/**', fail, { times: 1 });
    await page.reload();
    await see(page.getByRole('alert'), message);
    await click(page, 'Retry');
    await see(page, 'Notebook');
  }
});

sandbox('Side by side', async (page) => {
  const [theirs, ours] = ['React Redux', 'hookdux'].map((name) =>
    page.getByRole('region', { name, exact: true }),
  );
  const runsOf = async (side) =>
    Number((await side.locator('dd').last().textContent()).replace(',', ''));
  await page.getByText(/development build of React \d+/).waitFor();
  const plot = await page.getByRole('img', { name: 'Time per dispatch' }).boundingBox();
  assert.ok(plot.y + plot.height < page.viewportSize().height);

  await page.getByRole('combobox', { name: 'Rows' }).selectOption('100');
  for (const lookup of ['filter', 'find']) {
    await page.getByLabel('Search with').selectOption(lookup);
    await page.waitForFunction(() => document.querySelector('polyline').points.length > 25);
    // hookdux soon runs fewer than 30 selectors on a dispatch.
    await ours.getByText(/^[12]?\d$/).waitFor();
    await click(page, 'Pause');
    await see(page, /^Here .+ is [\d.]+ times as fast as .+\.$/);
    assert.ok((await runsOf(theirs)) >= 100);
    const [expected, prices] = await Promise.all(
      ['React Redux', 'hookdux'].map((name) =>
        page
          .getByRole('region', { name: `${name}'s rows` })
          .locator('b')
          .allTextContents(),
      ),
    );
    assert.deepEqual(prices, expected);
    assert.ok(new Set(prices).size > 1);
    await page.getByRole('row', { name: /^Row compare\/table.tsx( [\d,]+){4}$/ }).waitFor();
    await click(page, 'Resume');
  }
  await click(page, 'Pause');
  await page.getByLabel('Search with').selectOption('filter');
  await see(page, 'searches the whole list');
  assert.deepEqual(await ours.locator('dd').allTextContents(), ['None yet', 'None yet']);
});

sandbox('Tree view', async (page) => {
  await see(page, 'Node renders: 10000');
  await page.getByText('Node 2: 0 votes').click();
  await see(page, /Node 2: 1 vote$/);
  await see(page, 'Node renders: 10001');
  // Finding a button by its role would take seconds among 30,000.
  await page.locator('[aria-label="Remove node 1"]').click();
  await see(page, 'Node renders: 10002');
  assert.equal(await page.locator('li').count(), 10_000 - 1111);
  await page.locator('[aria-label="Add a child to node 10"]').click();
  await page.getByText('Node 10000: 0 votes').scrollIntoViewIfNeeded();
  await see(page, 'Node renders: 10004');
  assert.equal((await page.locator('.meter').boundingBox()).y, 0);
});

sandbox('Thunk', async (page) => {
  await see(page, 'Notebook');
  await click(page, 'Make it fail');
  await see(page, 'The server is busy.');
  await click(page, 'Retry');
  await see(page, 'Notebook');

  const slow = await holdRequest(page, () => click(page, 'Make it fail'));
  await click(page, 'Reload');
  await see(page, 'Notebook');
  await Promise.all([page.waitForEvent('requestfailed'), slow.abort()]);
  await page.evaluate('new Promise((resolve) => setTimeout(resolve, 100))');
  assert.equal(await page.getByRole('alert').count(), 0);

  for (const [fail, message] of FAILURES) {
    await page.route('**/api/**', fail, { times: 1 });
    await click(page, /Reload|Retry/);
    await see(page, message);
  }
});

sandbox('Saga', async (page) => {
  const search = page.getByLabel('Search');
  // The first request never gets an answer, so only a cancellation can end it.
  await page.route(/q=lamp/, () => {});
  await Promise.all([page.waitForRequest(/q=lamp/), search.fill('lamp')]);
  await Promise.all([page.waitForEvent('requestfailed'), search.fill('pen ')]);
  await see(page, '2 found');
  assert.deepEqual(await page.locator('li span').allTextContents(), ['Fountain pen', 'Pencil']);
  for (const [index, [fail, message]] of FAILURES.entries()) {
    await page.route('**/api/**', fail, { times: 1 });
    await search.fill(`note ${index}`);
    await see(page, message);
  }
});

// The support desk has a file of its own.
sandbox('Sub-apps', async (page) => {
  const readCounts = async () =>
    (await page.getByRole('button').allTextContents()).join('').replace(/\D/g, '');
  await page.getByRole('link', { name: 'Shared and scoped' }).click();
  for (const name of ['Isolated', 'Shared', 'Scoped'])
    await click(page.getByRole('region', { name }), 'Count');
  assert.equal(await readCounts(), '101110');
  await see(page, '{"left":1,"right":0}');

  await page.getByRole('link', { name: 'Support desk' }).click();
  await page.getByRole('button', { name: 'Log in' }).waitFor();
  await page.getByRole('link', { name: 'Shared and scoped' }).click();
  await see(page, 'back at 0 when you return');
  assert.equal(await readCounts(), '001110');
});

sandbox('Transitions', async (page) => {
  for (const name of ['Provider', 'ConcurrentProvider']) {
    const panel = page.getByRole('region', { name, exact: true });
    await click(panel, 'Add in a transition');
    await panel.locator('b', { hasText: '2' }).first().waitFor();
    assert.deepEqual(await panel.locator('b').allTextContents(), Array(50).fill('2'));
  }
  await page.setViewportSize({ width: 390, height: 700 });
  const cell = page.locator('.cells b').first();
  assert.ok(
    await cell.evaluate((it) => ((it.textContent = '1408'), it.scrollWidth <= it.clientWidth)),
  );
});
