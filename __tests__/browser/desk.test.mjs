import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openPage } from '../../scripts/chromium.mjs';
import { fillStorage, openSite } from './site.mjs';
import { eventually, turnTo } from './tabs.mjs';

const { browser, home } = await openSite();

const click = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
const see = (scope, text) => scope.getByText(text).waitFor();
const linesOf = (ticket) => ticket.getByRole('listitem').allTextContents();
const LINES = ['Agent: Hello', 'Customer: Thank you, Agent.'];

async function say(ticket, text) {
  await ticket.getByLabel('Message from Agent').fill(text);
  await click(ticket, 'Send');
}

/** Logs in to the desk. With SCREENSHOTS set to a folder, also saves how the test ends. */
function desk(name, run) {
  test(name, async (context) => {
    const page = await openPage(browser);
    context.after(() => page.close());
    page.on(
      'console',
      (message) => message.type() === 'warning' && page.errors.push(message.text()),
    );
    await page.clock.install();
    // A poll is noted as it starts, so a test need not wait to know that none did.
    await page.addInitScript(() => {
      const { fetch } = window;
      window.polls = [];
      window.fetch = (address, init) => {
        if (address.includes('/status')) window.polls.push({ address, signal: init.signal });
        return fetch(address, init);
      };
    });
    await page.goto(`${home}sub-apps/`);
    await click(page, 'Log in');
    const [lamp, pen] = ['My lamp flickers', 'Where is my pen?'].map((name) =>
      page.getByRole('region', { name }),
    );
    await lamp.waitFor();
    await run(page, lamp, pen);
    // The browser logs each request that fails, and some are meant to.
    assert.deepEqual(
      page.errors.filter((text) => !text.startsWith('Failed to load resource')),
      [],
    );
    for (const width of process.env.SCREENSHOTS ? [760, 360] : []) {
      await page.setViewportSize({ width, height: 360 });
      const path = `${process.env.SCREENSHOTS}/${name}-${width}.png`;
      await page.screenshot({ path, fullPage: true });
    }
  });
}

/** Moves the page's clock on by a minute, and returns the addresses that were polled. */
async function pollsInAMinute(page) {
  await page.evaluate(() => (window.polls = []));
  await page.clock.runFor(60_000);
  return page.evaluate(() => [...new Set(window.polls.map(({ address }) => address))]);
}

/** Holds the next request to `address`. Resolves to an object whose `route` is a promise of it. */
async function hold(page, address) {
  let resolve;
  const route = new Promise((settle) => (resolve = settle));
  await page.route(address, resolve, { times: 1 });
  return { route };
}

/** Sets `window.chatStore` to a weak reference to the store of the ticket's chat. */
const findStore = (page) =>
  page.waitForFunction(() => {
    const chat = document.querySelector('.chat');
    if (!chat) return false;
    let fiber = chat[Object.keys(chat).find((key) => key.startsWith('__reactFiber'))];
    while (!fiber.memoizedProps?.value?.store) fiber = fiber.return;
    window.chatStore = new WeakRef(fiber.memoizedProps.value.store);
    return true;
  });

desk("each chat has its own lines, and reads the desk's user", async (page, lamp, pen) => {
  for (const ticket of [lamp, pen]) await click(ticket, 'Open chat');
  await lamp.getByLabel('Private note').fill('Ask for a photo');
  await lamp.getByLabel('Message from').fill(' ');
  assert.ok(await lamp.getByRole('button', { name: 'Send' }).isDisabled());
  await say(lamp, 'Hello');
  await see(lamp, LINES[1]);
  await see(lamp, 'Messages sent: 1');
  assert.deepEqual([await linesOf(lamp), await linesOf(pen)], [LINES, []]);

  await page.route(/api\/chat/, (route) => route.abort());
  await say(pen, 'Hi');
  await see(pen, 'Not sent: The server cannot be reached.');
  await see(pen, 'Messages sent: 0');
  await click(page, 'Report');
  await see(page, 'My lamp flickers (1 sent)');
});

desk('a hidden chat rests, and keeps its lines', async (page, lamp, pen) => {
  for (const ticket of [lamp, pen]) await click(ticket, 'Open chat');
  await see(pen, 'was online');
  const { route } = await hold(page, /api\/chat/);
  await say(lamp, 'Hello');
  await click(lamp, 'Hide chat');
  await (await route).continue();
  await see(lamp, 'Messages sent: 1');
  assert.deepEqual(await pollsInAMinute(page), ['/api/status?ticket=2']);

  const polled = page.waitForRequest(/ticket=1/);
  await click(lamp, 'Show chat');
  await polled;
  await see(lamp, LINES[1]);
  assert.deepEqual(await linesOf(lamp), LINES);
});

desk('a chat goes on polling after a failure', async (page, lamp) => {
  await page.route(/api\/status/, (route) => route.fulfill({ json: {} }));
  await click(lamp, 'Open chat');
  await see(lamp, 'The server sent no text.');
  await page.unrouteAll();
  await page.clock.runFor(2000);
  await see(lamp, 'was online');
});

for (const steps of [['Close chat'], ['Hide chat', 'Close chat']]) {
  desk(`${steps.join(', then ')} ends its request and its saga`, async (page, lamp) => {
    await page.route(/api\/status/, () => {});
    await click(lamp, 'Open chat');
    await say(lamp, 'Hello');
    await findStore(page);
    const store = await page.evaluateHandle(() => window.chatStore.deref());
    for (const name of steps) await click(lamp, name);
    const aborted = await page.evaluate(() => window.polls.map(({ signal }) => signal.aborted));
    assert.deepEqual([...new Set(aborted)], [true]);
    assert.deepEqual(await pollsInAMinute(page), []);
    // A saga that still ran would answer this action with a poll.
    await store.evaluate(({ dispatch }) => dispatch({ type: 'shown' }));
    assert.equal(await page.evaluate(() => window.polls.length), 0);

    await click(lamp, 'Open chat');
    await see(lamp, 'Connecting…');
    assert.deepEqual(await linesOf(lamp), []);
  });
}

desk('a chat that was never shown never polls, and leaves nothing', async (page, lamp) => {
  await click(lamp, 'Open in the background');
  await findStore(page);
  await page.clock.runFor(60_000);
  await click(lamp, 'Close chat');
  await page.clock.runFor(60_000);
  assert.equal(await page.evaluate(() => window.polls.length), 0);

  // React keeps a component's previous render, so the card renders again before the check.
  for (const name of ['Open chat', 'Close chat']) await click(lamp, name);
  await page.requestGC();
  assert.equal(await page.evaluate(() => window.chatStore.deref() === undefined), true);
});

desk('a message is counted though its chat or the view goes at once', async (page, lamp) => {
  const follow = (name) => page.getByRole('link', { name }).click();
  const leave = () => follow('Shared and scoped').then(() => see(page, 'Isolated'));
  for (const go of [() => click(lamp, 'Close chat'), leave]) {
    const { route } = await hold(page, /api\/chat/);
    await click(lamp, 'Open chat');
    await say(lamp, 'Hello');
    await go();
    await (await route).continue();
  }
  await follow('Support desk');
  await see(lamp, 'Messages sent: 2');
});

desk('a note outlasts a reload, and nothing outlasts a logout', async (page, lamp) => {
  const note = lamp.getByLabel('Private note');
  const filter = page.getByLabel('Only tickets with no message');
  await note.fill('Ask for a photo');
  await page.reload();
  assert.equal(await note.inputValue(), 'Ask for a photo');
  await click(page, 'Report');
  await filter.check();
  for (const name of ['Report', 'Report']) await click(page, name);
  assert.ok(await filter.isChecked());

  await click(lamp, 'Open chat');
  await say(lamp, 'Hello');
  await click(page, 'Log out');
  assert.deepEqual(await pollsInAMinute(page), []);
  assert.doesNotMatch(await page.evaluate(() => JSON.stringify(localStorage)), /photo|Agent/);
  await click(page, 'Log in');
  assert.equal(await note.inputValue(), '');
  assert.equal(await filter.count(), 0);
  await click(page, 'Report');
  assert.equal(await filter.isChecked(), false);
  await click(lamp, 'Open chat');
  assert.deepEqual(await linesOf(lamp), []);
});

/** Opens the desk in two tabs of one profile, and logs in. */
function twoDesks(name, run) {
  test(name, async (context) => {
    const profile = await browser.newContext();
    context.after(() => profile.close());
    const tabs = [await openPage(profile), await openPage(profile)];
    for (const tab of tabs) await tab.goto(`${home}sub-apps/`);
    await turnTo(tabs[0]);
    await click(tabs[0], 'Log in');
    await run(...tabs);
    assert.deepEqual(
      tabs.flatMap((tab) => tab.errors),
      [],
    );
  });
}

const writeNote = (tab, ticket, text) => tab.getByLabel('Private note').nth(ticket).fill(text);

async function turnToNotes(tab, notes) {
  await turnTo(tab);
  const read = () =>
    [...document.querySelectorAll('label')]
      .filter(({ textContent }) => textContent === 'Private note')
      .slice(0, 2)
      .map(({ control }) => control.value);
  await eventually(tab, read, notes);
}

twoDesks('the notes of two tabs both outlast a reload', async (first, second) => {
  await writeNote(first, 0, 'Ask for a photo');
  await turnToNotes(second, ['Ask for a photo', '']);
  await writeNote(second, 1, 'Send a new pen');
  await turnToNotes(first, ['Ask for a photo', 'Send a new pen']);
  await first.reload();
  await turnToNotes(first, ['Ask for a photo', 'Send a new pen']);
});

twoDesks('a logout in either tab empties both', async (first, second) => {
  for (const [tab, other] of [
    [first, second],
    [second, first],
  ]) {
    await turnTo(other);
    await writeNote(other, 0, 'Ask for a photo');
    await turnTo(tab);
    await click(tab, 'Log out');
    // The other tab is still hidden.
    await eventually(other, "document.body.textContent.includes('Log in')");

    await click(tab, 'Log in');
    await turnToNotes(tab, ['', '']);
    await turnToNotes(other, ['', '']);
    await writeNote(other, 1, 'Next user');
    await turnToNotes(tab, ['', 'Next user']);
    assert.doesNotMatch(await tab.evaluate(() => JSON.stringify(localStorage)), /photo/);
  }
});

desk("a late answer to the last user's message is not counted", async (page, lamp, pen) => {
  const { route } = await hold(page, /api\/chat/);
  await click(lamp, 'Open chat');
  await say(lamp, 'Hello');
  for (const name of ['Log out', 'Log in']) await click(page, name);
  await (await route).fulfill({ json: 'Late' });
  await click(pen, 'Open chat');
  await say(pen, 'Hello');
  await see(pen, 'Messages sent: 1');
  assert.ok(await lamp.getByText('Messages sent: 0').isVisible());
});

desk('Report, pressed while offline, gives a message and a retry', async (page, lamp) => {
  await page.context().setOffline(true);
  await click(page, 'Report');
  await Promise.all([page.waitForEvent('requestfailed'), click(page, 'Retry')]);
  await see(page.getByRole('alert'), 'The report could not be loaded.');
  assert.ok(await lamp.isVisible());
  await page.context().setOffline(false);
  await click(page, 'Retry');
  await see(page, 'My lamp flickers (0 sent)');
});

desk('a Report that never comes gives a timeout', async (page) => {
  await page.route(/Report.tsx$/, () => {});
  await click(page, 'Report');
  await see(page, 'Loading the report…');
  await page.clock.fastForward(10_000);
  await click(page, 'Retry');
  await see(page, 'My lamp flickers (0 sent)');
});

desk('damaged notes give a message', async (page) => {
  const text = '{"hookdux":1,"version":0,"state":{"user":{"name":"A"},"drafts":null}}';
  await page.addInitScript((text) => localStorage.setItem('support-desk', text), text);
  await page.reload();
  await see(page.getByRole('alert'), 'could not be loaded or saved');
  await see(page, /^Log in$/);
  assert.match(page.errors.splice(0).join(), /damaged/);
});

desk('a full storage gives a message', async (page, lamp) => {
  await fillStorage(page);
  await lamp
    .getByLabel('Private note')
    .fill('A note that is too long for the room left. '.repeat(3));
  await see(page.getByRole('alert'), 'could not be loaded or saved');
  assert.match(page.errors.splice(0).join(), /persist "support-desk".*quota/i);
});

desk('the navigation marks its page, and says if there is none', async (page) => {
  const current = page.locator('nav [aria-current=page]');
  assert.deepEqual(await current.allTextContents(), ['Support desk']);
  assert.equal(await current.evaluate((link) => getComputedStyle(link).fontWeight), '700');
  await page.evaluate(() => (location.hash = '#/nope'));
  await see(page, 'There is no such page.');
  assert.equal(await current.count(), 0);
});

desk('tickets that are no list give a message and a retry', async (page, lamp) => {
  for (const body of ['{}', 'null', '[null]']) {
    await page.route(/api\/tickets/, (route) => route.fulfill({ body }));
    await page.reload();
    await see(page.getByRole('alert'), 'The server sent no list of tickets.');
    await page.unrouteAll();
    await click(page, 'Retry');
    await lamp.waitFor();
  }
});

desk('tickets that never come give a loading text, and then a timeout', async (page, lamp) => {
  await page.route(/api\/tickets/, () => {});
  await Promise.all([page.waitForRequest(/api\/tickets/), page.reload()]);
  await see(page, 'Loading tickets…');
  await page.clock.runFor(10_000);
  await see(page.getByRole('alert'), 'The server took too long to answer.');
  await page.unrouteAll();
  await click(page, 'Retry');
  await lamp.waitFor();
});
