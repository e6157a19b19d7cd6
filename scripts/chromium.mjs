import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** `options` go to Playwright's `launch`. */
export function launchChromium(args = [], options = {}) {
  const executablePath = process.env.PATH.split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find(existsSync);
  if (!executablePath) throw new Error(`Found none of ${NAMES.join(', ')} on PATH. Install one.`);
  return chromium.launch({
    ...options,
    executablePath,
    args: ['--disable-gpu', '--disable-quic', ...args],
  });
}

/** Opens a page. Its `errors` holds every console error and uncaught exception. */
export async function openPage(browser, options) {
  const page = Object.assign(await browser.newPage(options), { errors: [] });
  page.on('pageerror', (error) => page.errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && page.errors.push(message.text()));
  return page;
}

/** Bundles a module into the text of a script. */
export async function bundleScript(entry, options) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    jsx: 'automatic',
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}
