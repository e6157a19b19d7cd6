import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';

const ENTRIES = ['', '/redux', '/react-redux', '/persist', '/concurrent', '/inspect'];
const run = (flags, code) =>
  JSON.parse(execFileSync('node', [...flags, '-e', code], { encoding: 'utf8' }));
const LEAN = ['--conditions=hookdux-lean'];

for (const load of ['require', 'await import']) {
  test(`through ${load}, every entry has the same exports with the condition as without`, () => {
    const list = ENTRIES.map((entry) => `Object.keys(${load}('hookdux${entry}')).sort()`);
    const code = `(async () => console.log(JSON.stringify([${list}])))()`;
    assert.deepEqual(run(LEAN, code), run([], code));
  });
}

test('it loads nothing of tracking, even where nothing shakes the tree', () => {
  const code = `${ENTRIES.map((entry) => `require('hookdux${entry}');`).join('')}
    console.log(Object.keys(require.cache).some((file) => /dist.cjs.tracking/.test(file)))`;
  assert.deepEqual([run(LEAN, code), run([], code)], [false, true]);
});

test('development warns once of a tracking prop, and only if that asks for tracking', () => {
  const countWarnings = (props) => `
    const { createElement } = require('react');
    const hookdux = require('hookdux');
    const providers = [hookdux.default, require('hookdux/react-redux').Provider, require('hookdux/concurrent').ConcurrentProvider];
    const warnings = [];
    console.warn = (text) => warnings.push(text);
    for (const Provider of providers) {
      const store = hookdux.createStore(() => 0);
      require('react-dom/server').renderToString(createElement(Provider, { store, ...${JSON.stringify(props)} }));
    }
    console.log(warnings.filter((text) => /tracking prop does nothing/.test(text)).length)`;
  const counts = [{}, { tracking: false }, { tracking: true }, { tracking: 'deep' }].map((props) =>
    run(LEAN, countWarnings(props)),
  );
  assert.deepEqual(counts, [0, 0, 1, 1]);
});
