import { after } from 'node:test';
import { createServer } from 'vite';
import { launchChromium } from '../../scripts/chromium.mjs';

/** Serves the sandboxes, and opens a browser, until the file's tests have ended. */
export async function openSite() {
  const server = await createServer({
    root: 'sandboxes',
    server: { port: 0, watch: null },
    logLevel: 'error',
  });
  await server.listen();
  const browser = await launchChromium();
  after(() => Promise.all([browser.close(), server.close()]));
  return { browser, home: server.resolvedUrls.local[0] };
}

/** Leaves no room in the page's `localStorage`. */
export async function fillStorage(page) {
  await page.evaluate(() => {
    for (let size = 2 ** 23, key = 0; size >= 1; key++) {
      try {
        localStorage.setItem(key, 'x'.repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
}
