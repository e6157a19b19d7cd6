// Serves saving.js, and opens it in tabs.
import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { after, test } from 'node:test';
import { bundleScript, launchChromium, openPage } from '../../scripts/chromium.mjs';
import { eventually } from './tabs.mjs';

const alias = { hookdux: './src/index.ts', 'hookdux/persist': './src/persist.ts' };
const script = await bundleScript('__tests__/browser/saving.js', { alias });
const server = createServer((request, response) => {
  if (request.url.startsWith('/worker.js')) {
    return response.setHeader('content-type', 'text/javascript').end(script);
  }
  response.setHeader('content-type', 'text/html');
  // As on a network. With no delay at all, a reload beats even a bare IndexedDB write now and then.
  setTimeout(() => response.end(`<link rel="icon" href="data:,"><script>${script}</script>`), 60);
}).listen(0, '127.0.0.1');
const browser = await launchChromium([], { ignoreDefaultArgs: ['--disable-back-forward-cache'] });
after(() => (server.close(), browser.close()));

export const stateOf = (page) => page.evaluate('store.persist.ready.then(store.getState)');
export const shows = (page, state) => eventually(page, 'store.getState()', state);

/** `run` gets a function that opens a tab. The tabs of one test share their storage. */
export function withTabs(name, query, run) {
  test(name, { timeout: 60_000 }, async (context) => {
    const profile = await browser.newContext();
    context.after(() => profile.close());
    const pages = [];
    await run(async (more = '') => {
      const page = await openPage(profile);
      pages.push(page);
      await page.goto(`http://127.0.0.1:${server.address().port}/?${query}&${more}`);
      await stateOf(page);
      return page;
    });
    assert.deepEqual(
      pages.flatMap((page) => page.errors),
      [],
    );
  });
}

export async function reloadAfter(page, code) {
  await Promise.all([page.waitForEvent('load'), page.evaluate(`${code}; location.reload()`)]);
  return stateOf(page);
}

export const SECRET = 'SECRET';

export async function assertNoSecret(tabs) {
  for (const tab of tabs) await tab.evaluate('store.persist.flush()');
  for (const tab of tabs) {
    assert.doesNotMatch(JSON.stringify(await stateOf(tab)), RegExp(SECRET));
    assert.doesNotMatch(await tab.evaluate('readStorage()'), RegExp(SECRET));
    assert.deepEqual(await tab.evaluate('errors'), []);
  }
}

/** Runs `code` and then `alert()`. Returns a function that closes the dialog. */
export async function alertAfter(page, code) {
  const opened = page.waitForEvent('dialog');
  const ended = page.evaluate(`(async () => { ${code}; alert(); })()`);
  // A test that fails leaves its dialog open.
  ended.catch(() => {});
  const dialog = await opened;
  return () => Promise.all([dialog.dismiss(), ended]);
}

/** Leaves the page for another, runs `code` there, and goes back to the cached page. */
export async function leaveAndReturn(page, code) {
  await page.evaluate(
    "addEventListener('pageshow', (event) => (self.wasCached = event.persisted))",
  );
  await page.evaluate('self.wasCached = false');
  await page.goto(`${page.url()}&next`);
  await stateOf(page);
  await page.evaluate(code);
  // A cached page fires no load event.
  await page.goBack({ waitUntil: 'commit' });
  await eventually(page, "'store' in self && !location.search.endsWith('next')");
  assert.ok(await page.evaluate("'wasCached' in self"), 'the page was loaded anew');
  await eventually(page, 'wasCached');
}
