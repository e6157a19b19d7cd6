import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { build } from 'esbuild';
import * as React from 'react';
import { launchChromium, openPage } from '../../scripts/chromium.mjs';

const PAGE = `<link rel="icon" href="data:,"><div id="root"></div>
<script type="importmap">{ "imports": { "react": "/react.js", "hookdux": "/dist/browser/index.js" } }</script>
<script type="module">
  import { createElement, createRoot } from 'react';
  import Provider, { createStore, useSelector } from 'hookdux';
  const store = createStore({ clicks: (state = 0, { type }) => state + (type === 'click') });
  const onClick = () => store.dispatch({ type: 'click' });
  const App = () => createElement('button', { onClick }, typeof process, useSelector((state) => state.clicks));
  createRoot(root).render(createElement(Provider, { store }, createElement(App)));
</script>`;

test('the browser build runs through an import map, with no process', async (context) => {
  // React ships no ES module of its own.
  const names = Object.keys(React).filter((name) => /^\w+$/.test(name) && name !== 'default');
  const contents = `export { ${names} } from 'react'; export { createRoot } from 'react-dom/client';`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    write: false,
  });
  const server = createServer(({ url }, response) => {
    response.setHeader('content-type', url === '/' ? 'text/html' : 'text/javascript');
    response.end({ '/': PAGE, '/react.js': outputFiles[0].text }[url] ?? readFileSync(`.${url}`));
  }).listen(0, '127.0.0.1');
  const browser = await launchChromium();
  context.after(() => (server.close(), browser.close()));

  const page = await openPage(browser);
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  await page.getByRole('button').click();
  assert.equal(await page.getByRole('button').textContent(), 'undefined1');
  assert.deepEqual(page.errors, []);
});
