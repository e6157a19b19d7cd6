// By default, a tab takes in what others have saved when the user turns to it.
import assert from 'node:assert/strict';
import { reloadAfter, shows, withTabs } from './savingTabs.mjs';
import { eventually, turnTo } from './tabs.mjs';

/** Whether the state stays as it is for several times the least time between two writes. */
const IS_AT_REST = `new Promise((resolve) => {
  const state = store.getState();
  setTimeout(() => resolve(store.getState() === state), 300);
})`;

for (const storage of ['localStorage', 'IndexedDB']) {
  const query = `storage=${storage}`;

  withTabs(
    `a user who works in two tabs on ${storage} in turn loses no edit`,
    query,
    async (open) => {
      const tabs = [await open(), await open()];
      const todos = [];
      for (let turn = 0; turn < 6; turn++) {
        const tab = tabs[turn % 2];
        await turnTo(tab);
        await shows(tab, { a: turn && todos, b: 0 });
        // The second edit is throttled, so the user may leave before it is written.
        for (const todo of [`${turn}a`, `${turn}b`]) {
          await tab.evaluate(`put('a', [...(store.getState().a || []), '${todo}'])`);
          todos.push(todo);
        }
      }
      await turnTo(tabs[0]);
      await shows(tabs[0], { a: todos, b: 0 });
      assert.deepEqual(await reloadAfter(tabs[0], ''), { a: todos, b: 0 });
    },
  );

  withTabs(`tabs on ${storage} that each save their own page come to rest`, query, async (open) => {
    const tabs = { inbox: await open(), settings: await open() };
    for (const [page, tab] of Object.entries(tabs)) {
      // As a router does, the tab puts its own page back whenever the state names another.
      await tab.evaluate(`
        store.subscribe(() => store.getState().a === '${page}' || put('a', '${page}'));
        save('a', '${page}')`);
    }
    for (const tab of Object.values(tabs)) await turnTo(tab);
    for (const [page, tab] of Object.entries(tabs)) {
      await eventually(tab, IS_AT_REST);
      await shows(tab, { a: page, b: 0 });
    }
    assert.match(await tabs.settings.evaluate('readStorage()'), /"a":"settings"/);
  });
}
