// `purge()` alone logs out a second tab, whatever that tab is doing.
import assert from 'node:assert/strict';
import {
  assertNoSecret,
  leaveAndReturn,
  reloadAfter,
  SECRET,
  shows,
  stateOf,
  withTabs,
} from './savingTabs.mjs';
import { eventually, freeze, turnTo } from './tabs.mjs';

const EMPTY = { a: 0, b: 0 };
const LOG_IN = `put('b', '${SECRET}'), save('a', '${SECRET}')`;
const NEXT_USER = "logOut().then(() => save('a', 'next'))";
/** An edit that carries the last user's data along, if the tab still has it. */
const EDIT = `store.getState().a === '${SECRET}' && put('a', '${SECRET}, edited')`;
/** Each shows a dialog once the tab has taken the lock and has read, just before it writes. */
const STOP_NEXT_WRITE = {
  localStorage: `{
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = (...args) => {
      Storage.prototype.setItem = setItem;
      alert();
      localStorage.setItem(...args);
    };
  }`,
  // The timer lets the read's transaction end, which would block every other tab.
  IndexedDB: `{
    const { setItem } = database;
    database.setItem = async (...args) => {
      database.setItem = setItem;
      await new Promise((resolve) => setTimeout(resolve));
      alert();
      await setItem(...args);
    };
  }`,
};

for (const storage of ['localStorage', 'IndexedDB', 'sessionStorage']) {
  // The slice `b` is not saved, and must go too.
  const query = `storage=${storage}&pick=a`;
  // Each tab has a sessionStorage of its own.
  const isShared = storage !== 'sessionStorage';

  withTabs(`a logout on ${storage} empties a hidden tab`, query, async (open) => {
    const [A, B] = [await open(), await open()];
    await B.evaluate(LOG_IN);
    await turnTo(A);
    await A.evaluate('logOut()');
    await shows(B, EMPTY);
    await assertNoSecret([B, A]);

    await turnTo(B);
    await B.evaluate("save('a', 'next')");
    assert.deepEqual(await reloadAfter(B, ''), { a: 'next', b: 0 });
  });

  withTabs(
    `a logout on ${storage} empties a frozen tab that edits as it resumes`,
    query,
    async (open) => {
      const [A, B] = [await open(), await open()];
      await B.evaluate(`document.onresume = () => ${EDIT}; ${LOG_IN}`);
      await turnTo(A);
      const resume = await freeze(B);
      // The frozen tab must not hold this up.
      await A.evaluate(`void ${NEXT_USER}.then(() => (self.hasSaved = true))`);
      await eventually(A, 'self.hasSaved');

      await resume();
      await eventually(B, 'store.getState().b', 0);
      await assertNoSecret([B, A]);
      await turnTo(B);
      await shows(B, isShared ? { a: 'next', b: 0 } : EMPTY);
      assert.deepEqual(await reloadAfter(A, ''), { a: 'next', b: 0 });
    },
  );

  withTabs(
    `a logout on ${storage} empties a page that edits as it leaves the back/forward cache`,
    query,
    async (open) => {
      const page = await open();
      await page.evaluate(`self.onpageshow = () => ${EDIT}; ${LOG_IN}`);
      await leaveAndReturn(page, NEXT_USER);
      await shows(page, { a: 'next', b: 0 });
      await assertNoSecret([page]);
      assert.deepEqual(await reloadAfter(page, ''), { a: 'next', b: 0 });
    },
  );

  if (!isShared) continue;

  withTabs(
    `a logout on ${storage} outlasts a write that another tab had begun`,
    query,
    async (open) => {
      const [A, B] = [await open(), await open()];
      await B.evaluate(LOG_IN);
      await B.evaluate(`${STOP_NEXT_WRITE[storage]}; undefined`);
      const opened = B.waitForEvent('dialog');
      const edited = B.evaluate(EDIT);
      const dialog = await opened;
      await A.evaluate(NEXT_USER);

      await Promise.all([dialog.dismiss(), edited]);
      await eventually(B, 'store.getState().b', 0);
      await assertNoSecret([B, A]);
      // What the next user has saved meanwhile is kept.
      await eventually(A, `readStorage().then((text) => text.includes('"a":"next"'))`);
      assert.deepEqual(await stateOf(await open()), { a: 'next', b: 0 });
    },
  );
}

withTabs(
  'a logout on sessionStorage empties a tab that has no store at the time',
  'storage=sessionStorage',
  async (open) => {
    const [A, B] = [await open(), await open()];
    await B.evaluate(LOG_IN);
    const address = B.url();
    await B.goto('about:blank');
    await A.evaluate('logOut()');
    await B.goto(address);
    assert.deepEqual(await stateOf(B), EMPTY);
    await assertNoSecret([B]);
  },
);
