import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { after, test } from 'node:test';
import { bundleScript, launchChromium, openPage } from '../../scripts/chromium.mjs';

const alias = { hookdux: './src/index.ts', 'hookdux/persist': './src/persist.ts' };
const script = await bundleScript('__tests__/browser/saving.js', { alias });
const server = createServer((_, response) => {
  response.setHeader('content-type', 'text/html');
  // As on a network. With no delay at all, a reload beats even a bare IndexedDB write now and then.
  setTimeout(() => response.end(`<link rel="icon" href="data:,"><script>${script}</script>`), 60);
}).listen(0, '127.0.0.1');
const browser = await launchChromium();
after(() => (server.close(), browser.close()));

const stateOf = (page) => page.evaluate('store.persist.ready.then(store.getState)');
const shows = (page, state) =>
  page.waitForFunction(`JSON.stringify(store.getState()) === '${JSON.stringify(state)}'`, null, {
    polling: 10,
  });

/** `run` gets a function that opens a tab. The tabs of one test share their storage. */
function withTabs(name, query, run) {
  test(name, { timeout: 60_000 }, async () => {
    const profile = await browser.newContext();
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
    await profile.close();
  });
}

async function reloadAfter(page, code) {
  await Promise.all([page.waitForEvent('load'), page.evaluate(`${code}; location.reload()`)]);
  return stateOf(page);
}

for (const storage of ['localStorage', 'IndexedDB']) {
  const query = `storage=${storage}`;

  withTabs(
    `two tabs on ${storage} that write at the same moment lose nothing`,
    query,
    async (open) => {
      const [A, B, C] = [await open(), await open(), await open()];
      for (let n = 1; n <= 15; n++) {
        const at = `new Promise((resolve) => setTimeout(resolve, ${Date.now() + 40} - Date.now()))`;
        await Promise.all([
          A.evaluate(`${at}.then(() => save('a', ${n}))`),
          B.evaluate(`${at}.then(() => save('b', ${n}))`),
        ]);
        assert.deepEqual(await reloadAfter(C, ''), { a: n, b: n });
      }
    },
  );

  withTabs(
    `two tabs on ${storage} settle on one state with sync, and log out together`,
    `${query}&sync`,
    async (open) => {
      const tabs = [await open(), await open()];
      await Promise.all([tabs[0].evaluate("put('a', 1)"), tabs[1].evaluate("put('b', 2)")]);
      for (const tab of tabs) await shows(tab, { a: 1, b: 2 });
      await tabs[0].evaluate('store.reset(); store.persist.purge()');
      await shows(tabs[1], { a: 0, b: 0 });
    },
  );

  withTabs(`${storage} keeps a dispatch made just before a reload`, query, async (open) => {
    const [page, other] = [await open(), await open()];
    for (let n = 1; n <= 10; n++) {
      await other.evaluate(`save('b', ${n})`);
      await page.waitForTimeout(50);
      // Every other time it follows a write, and so is throttled.
      if (n % 2) await page.evaluate("save('a', -1)");
      assert.deepEqual(await reloadAfter(page, `put('a', ${n})`), { a: n, b: n });
    }
  });

  withTabs(`${storage} is purged by a logout just before a reload`, query, async (open) => {
    const page = await open();
    await page.evaluate("save('a', 1)");
    assert.deepEqual(await reloadAfter(page, 'store.persist.purge()'), { a: 0, b: 0 });
  });
}

withTabs(
  'localStorage keeps what a visibilitychange handler dispatches',
  'storage=localStorage',
  async (open) => {
    const state = await reloadAfter(
      await open(),
      "addEventListener('visibilitychange', () => put('a', 1))",
    );
    assert.deepEqual(state, { a: 1, b: 0 });
  },
);

withTabs(
  'a full localStorage loses nothing, and says what to do',
  'storage=localStorage',
  async (open) => {
    const page = await open();
    await page.evaluate("save('a', 'x'.repeat(3e6)).then(() => save('b', 'y'.repeat(3e6)))");
    assert.match(await page.evaluate('errors.join()'), /could not save.*quota/);
    await page.evaluate("save('b', 1)");

    const upgraded = await open('version=1');
    await upgraded.evaluate("save('b', 2)");
    assert.match(await upgraded.evaluate('errors.at(-1)'), /backed up.*quota.*persist\.clear\(\)/);
    const { a, b } = await stateOf(await open());
    assert.deepEqual([a.length, b], [3e6, 1]);
  },
);
