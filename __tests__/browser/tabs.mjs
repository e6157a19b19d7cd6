// Hides, shows and freezes tabs, with the browser's own events.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

/** Unlike `waitForFunction`, this works in a worker too, and says what it found instead. */
export async function eventually(page, code, expected = true) {
  for (const deadline = Date.now() + 10_000; ; await sleep(10)) {
    try {
      return assert.deepEqual(await page.evaluate(code), expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/**
 * Playwright keeps every tab visible and focused. Only its own connection to the tab can undo that,
 * and it has no public way to that connection.
 */
const send = (page, method, params) =>
  page._connection.toImpl(page).delegate._mainFrameSession._client.send(method, params);

/** Gives `page` the focus, and hides the other tabs of its profile. */
export async function turnTo(page) {
  const tabs = page.context().pages();
  for (const tab of tabs) await send(tab, 'Emulation.setFocusEmulationEnabled', { enabled: false });
  await page.bringToFront();
  for (const tab of tabs) await eventually(tab, 'document.hidden', tab !== page);
  await eventually(page, 'document.hasFocus()');
}

/** Freezes a hidden tab. Returns a function that resumes it. */
export async function freeze(page) {
  await page.evaluate('void (document.onfreeze = () => (self.wasFrozen = true))');
  await send(page, 'Page.setWebLifecycleState', { state: 'frozen' });
  await eventually(page, 'self.wasFrozen');
  return () => send(page, 'Page.setWebLifecycleState', { state: 'active' });
}
