import assert from 'node:assert/strict';
import {
  alertAfter,
  assertNoSecret,
  leaveAndReturn,
  reloadAfter,
  SECRET,
  shows,
  stateOf,
  withTabs,
} from './savingTabs.mjs';
import { eventually } from './tabs.mjs';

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
      await tabs[0].evaluate('logOut()');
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
    assert.deepEqual(await reloadAfter(page, 'logOut()'), { a: 0, b: 0 });
  });

  withTabs(
    `a logout on ${storage} is final while another tab dispatches every 16 ms`,
    `${query}&sync`,
    async (open) => {
      const [A, B] = [await open(), await open()];
      for (let n = 0; n < 10; n++) {
        await A.evaluate(`save('a', { token: '${SECRET}', ticks: 0 })`);
        await shows(B, { a: { token: SECRET, ticks: 0 }, b: 0 });
        await B.evaluate(`self.timer = setInterval(() => {
          const { a } = store.getState();
          put('a', { ...a, ticks: (a.ticks ?? 0) + 1 });
        }, 16)`);
        await eventually(A, 'store.getState().a.ticks > 0');
        // Each round meets the other tab at another point between two of its writes.
        await A.evaluate(`new Promise((resolve) => setTimeout(resolve, ${n * 6})).then(logOut)`);
        await eventually(B, 'store.getState().a.token === undefined');
        // What it dispatches from now on is saved as usual.
        await eventually(A, 'store.getState().a.ticks > 5 && !store.getState().a.token');
        await B.evaluate('clearInterval(timer)');
        await assertNoSecret([B, A]);
        await shows(A, await stateOf(B));
      }
    },
  );

  withTabs(
    `a dialog after a flush on ${storage} holds up no other tab`,
    `${query}&sync`,
    async (open) => {
      const [A, B] = [await open(), await open()];
      const close = await alertAfter(A, `await save('a', '${SECRET}')`);
      // Otherwise the save would still succeed, but only by stealing the lock.
      await eventually(B, 'isLocked()', false);
      await shows(B, { a: SECRET, b: 0 });
      await B.evaluate("save('b', 1)");
      assert.match(await B.evaluate('readStorage()'), /"b":1/);
      await B.evaluate('logOut()');
      await assertNoSecret([B]);

      await close();
      await shows(A, { a: 0, b: 0 });
      await assertNoSecret([A, B]);
    },
  );

  /** The first write is not throttled, so it has asked for the lock a microtask later. */
  async function alertWithLock(page, other, value) {
    // A page's first use of Web Locks takes a task to set up, which the dialog would hold back.
    await page.evaluate('isLocked()');
    const close = await alertAfter(page, `put('a', '${value}'); await null`);
    await eventually(other, 'isLocked()');
    return close;
  }

  withTabs(
    `a tab saves on ${storage} while one with a dialog holds the lock`,
    `${query}&sync`,
    async (open) => {
      const [A, B] = [await open(), await open()];
      const close = await alertWithLock(A, B, 'late');
      await B.evaluate("save('b', 1)");
      assert.match(await B.evaluate('readStorage()'), /"b":1/);

      await close();
      for (const tab of [A, B, await open()]) await shows(tab, { a: 'late', b: 1 });
    },
  );

  withTabs(
    `a tab logs out on ${storage} while one with a dialog holds the lock`,
    `${query}&sync`,
    async (open) => {
      const B = await open();
      await B.evaluate(`save('b', '${SECRET}')`);
      const A = await open();
      const close = await alertWithLock(A, B, SECRET);
      await B.evaluate('logOut()');
      await assertNoSecret([B]);

      await close();
      await shows(A, { a: 0, b: 0 });
      await assertNoSecret([A, B]);
    },
  );

  for (const [sync, b] of [
    ['', 2],
    ['sync=false', 0],
  ]) {
    withTabs(
      `a page on ${storage} stays in the back/forward cache: ${sync || 'by default'}`,
      `${query}&${sync}`,
      async (open) => {
        const page = await open();
        await page.evaluate("save('a', 1)");
        await leaveAndReturn(page, "save('b', 2)");
        await page.evaluate("save('a', 3)");
        await shows(page, { a: 3, b });
        assert.deepEqual(await stateOf(await open()), { a: 3, b: 2 });
      },
    );
  }

  withTabs(
    `a page on ${storage} with sync catches up as it leaves the back/forward cache`,
    `${query}&sync`,
    async (open) => {
      const page = await open();
      await page.evaluate(`save('a', '${SECRET}')`);
      await leaveAndReturn(page, "save('b', 2)");
      await shows(page, { a: SECRET, b: 2 });

      await leaveAndReturn(page, 'logOut()');
      await shows(page, { a: 0, b: 0 });
      await assertNoSecret([page]);

      // It hears other tabs again.
      await (await open()).evaluate("save('b', 3)");
      await shows(page, { a: 0, b: 3 });
    },
  );
}

for (const query of ['storage=localStorage', 'storage=localStorage&sync']) {
  withTabs(`a dispatch, an emptied storage and a reload log out: ${query}`, query, async (open) => {
    const [page, other] = [await open(), await open()];
    // The last change waits for the throttle, or only for the running code to end.
    for (const pause of [0, 100]) {
      await page.evaluate(`save('a', '${SECRET}')`);
      await page.waitForTimeout(pause);
      const state = await reloadAfter(page, "put('b', 1); localStorage.clear()");
      assert.deepEqual(state, { a: 0, b: 0 });
      await shows(other, { a: 0, b: 0 });
      await assertNoSecret([page, other]);
    }
  });
}

withTabs('a worker on IndexedDB syncs with a page', 'storage=IndexedDB&sync', async (open) => {
  const page = await open();
  const [worker] = await Promise.all([
    page.waitForEvent('worker'),
    page.evaluate("void (self.worker = new Worker('/worker.js' + location.search))"),
  ]);
  await eventually(worker, 'store.persist.isReady');

  for (const [from, to] of [
    [page, worker],
    [worker, page],
  ]) {
    await from.evaluate(`put('a', '${SECRET}')`);
    await shows(to, { a: SECRET, b: 0 });
    await from.evaluate('logOut()');
    await shows(to, { a: 0, b: 0 });
    await assertNoSecret([to, from]);
  }
});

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
