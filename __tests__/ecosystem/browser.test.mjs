import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { bundleScript, launchChromium, openPage } from '../../scripts/chromium.mjs';

const browser = await launchChromium();
after(() => browser.close());

async function openScript(entry, alias) {
  const page = await openPage(browser);
  const content = await bundleScript(entry, { alias });
  await page.setContent('<!doctype html><div id="root"></div>');
  await page.addScriptTag({ content });
  return [page, content];
}

test('@hello-pangea/dnd reorders a list on a drag', async () => {
  const [page, code] = await openScript('board.jsx', {
    redux: 'hookdux/redux',
    'react-redux': 'hookdux/react-redux',
  });
  assert.match(code, /node_modules\/hookdux\/dist/);
  assert.doesNotMatch(code, /node_modules\/(react-)?redux\//);
  await page.getByText('a', { exact: true }).hover();
  await page.mouse.down();
  await page.mouse.move(600, 150, { steps: 20 });
  await page.waitForFunction(() => document.querySelectorAll('li')[2].style.transform === '');
  await page.mouse.up();
  await page.waitForFunction(() => document.querySelector('ul').textContent === 'bca');
  assert.deepEqual(page.errors, []);
});

test('the Preact recipe runs through preact/compat', async () => {
  const [page, code] = await openScript('.generated/preact.tsx', {
    react: 'preact/compat',
    'react-dom': 'preact/compat',
  });
  assert.doesNotMatch(code, /node_modules\/react\//);
  await page.getByRole('button', { name: '0' }).click();
  await page.getByRole('button', { name: '1' }).waitFor();
  assert.deepEqual(page.errors, []);
});

test('a Next.js app builds, keeps concurrent requests apart, and hydrates', async (context) => {
  const next = 'node_modules/next/dist/bin/next';
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: '1', NO_COLOR: '1' };
  execFileSync('node', [next, 'build', 'next'], { env, encoding: 'utf8' });
  await context.test('with cacheComponents, a page that makes stores is prerendered', () => {
    const html = readFileSync('next/.next/server/app/prerendered.html', 'utf8');
    assert.match(html, /<button>nobody 1<\/button>/);
  });

  const server = spawn('node', [next, 'start', 'next', '-H', '127.0.0.1', '-p', '0'], { env });
  context.after(() => server.kill());
  const address = await new Promise((resolve, reject) => {
    server.on('exit', reject);
    server.stdout.on('data', (text) => /http:\S+/.test(text) && resolve(/http:\S+/.exec(text)[0]));
  });

  const users = ['first-user', 'second-user'];
  const pages = await Promise.all(
    users.map(async (user) => (await fetch(`${address}/?user=${user}`)).text()),
  );
  assert.deepEqual(
    pages.map((html) => [...new Set(html.match(/\w+-user/g))]),
    users.map((user) => [user]),
  );
  assert.match(pages[0], /<button>first-user 1<\/button>/);

  const page = await openPage(browser);
  await page.goto(`${address}/?user=me`);
  // The mount effect's action comes before the late boundary hydrates.
  await page.getByRole('button', { name: 'me 2' }).click();
  await page.getByRole('button', { name: 'me 3' }).waitFor();

  await context.test(
    "the samples of nextjs.md show each route's data, and each user's",
    async () => {
      assert.match(await (await fetch(`${address}/shop/1`)).text(), /<h1>Product 1<\/h1>/);
      await page.goto(`${address}/shop/1`);
      await page.waitForFunction(() => window.commits);
      await page.getByRole('button', { name: 'guest has 0' }).click();
      await page.getByRole('link').click();
      await page.getByRole('heading', { name: 'Product 2' }).waitFor();
      await page.getByRole('button', { name: 'guest has 1' }).waitFor();
      assert.deepEqual(await page.evaluate(() => [...window.commits]), [
        '1: Product 1',
        '2: Product 2',
      ]);

      await page.evaluate(() => (document.cookie = 'user=other; path=/'));
      await page.getByRole('button', { name: 'Refresh' }).click();
      await page.getByRole('button', { name: 'other has 0' }).waitFor();
    },
  );
  assert.deepEqual(page.errors, []);
});
