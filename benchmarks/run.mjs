// Usage: node benchmarks/run.mjs [section...]. With no section, runs all and draws the chart.
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { bundleScript, launchChromium } from '../scripts/chromium.mjs';
import { drawChart } from './chart.mjs';

const ROUNDS = 3;
const both = (...names) =>
  ['useSelector', 'connect'].flatMap((api) => names.map((name) => `${name} ${api}`));
const RIVALS = both('react-redux', 'hookdux', 'drop-in');

const script = await bundleScript('benchmarks/page.jsx', {
  minify: true,
  define: { 'process.env.NODE_ENV': '"production"' },
});
// An isolated page has a clock of 5 µs rather than 100.
const headers = {
  'content-type': 'text/html',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};
const server = createServer((_, response) => response.writeHead(200, headers).end()).listen(
  0,
  '127.0.0.1',
);
const browser = await launchChromium(['--js-flags=--expose-gc', '--enable-precise-memory-info']);

/** Gives each subject a page of its own, takes turns among them, and returns the medians. */
async function compare(title, names, task, args = [], rounds = ROUNDS) {
  const runs = [];
  for (const name of names) {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.addScriptTag({ content: script });
    runs.push({ name, page, samples: [] });
  }
  for (let round = 0; round < rounds; round++) {
    for (const { name, page, samples } of runs) {
      samples.push(
        await page.evaluate(([task, ...args]) => window[task](...args), [task, name, ...args]),
      );
    }
  }
  await Promise.all(runs.map(({ page }) => page.close()));

  const medianOf = (samples, work) =>
    samples.map((costs) => costs[work]).sort((a, b) => a - b)[rounds >> 1];
  const works = Object.keys(runs[0].samples[0]);
  const results = Object.fromEntries(
    runs.map(({ name, samples }) => [
      name,
      Object.fromEntries(works.map((work) => [work, medianOf(samples, work)])),
    ]),
  );
  print(title, works, results);
  return results;
}

function print(title, works, results) {
  const short = (number, digits) => Number(number.toPrecision(digits));
  console.log(
    `\n### ${title}\n\n| | ${works.join(' | ')} |\n|${' --- |'.repeat(works.length + 1)}`,
  );
  for (const [name, costs] of Object.entries(results)) {
    const peer = results[name.replace(/^\S+/, 'react-redux')] ?? results.redux;
    const ratio = (work) =>
      peer && peer !== costs && costs[work] ? ` (${short(peer[work] / costs[work], 2)}×)` : '';
    console.log(
      `| ${name} | ${works.map((work) => short(costs[work], 3) + ratio(work)).join(' | ')} |`,
    );
  }
}

const shape = (title, names, name, works, size = 10_000, rounds) =>
  compare(title, names, 'measure', [name, size, works], rounds);
const sections = {
  slices() {
    const names = [
      ...both('react-redux', 'hookdux', 'drop-in', 'ConcurrentProvider'),
      'zustand useSelector',
      'useState useSelector',
      'redhooks connect',
    ];
    return shape('10,000 components over 100 slices', names, 'slices', {
      one: 21,
      unread: 21,
      all: 5,
    });
  },
  entities: () => shape('10,000 rows of one slice', RIVALS, 'entities', { one: 41 }),
  tree: () => shape('10,000 nested components, 14 deep', RIVALS, 'tree', { one: 41, all: 3 }),
  reselect: () =>
    shape('10,000 components with reselect selectors', RIVALS, 'reselect', { one: 41 }),
  burst: () =>
    shape(
      '1,000 dispatches in one tick, 1,000 rows of one slice',
      RIVALS,
      'entities',
      { burst: 3 },
      1000,
    ),
  bare: () => compare('200,000 bare dispatches', ['redux', 'hookdux', 'drop-in'], 'measureBare'),
  async growth() {
    for (const size of [1000, 10_000, 100_000]) {
      await shape(
        `Growth: ${size.toLocaleString('en')} components`,
        both('hookdux'),
        'slices',
        { unread: 41 },
        size,
      );
    }
  },
  leaks: () =>
    compare(
      'Heap gained in bytes, over 1,000 mounts and 100,000 dispatches',
      both('hookdux'),
      'measureLeaks',
      [],
      1,
    ),
};

try {
  const wanted = process.argv.slice(2);
  for (const name of wanted.length > 0 ? wanted : Object.keys(sections)) {
    if (!sections[name])
      throw new Error(`No section "${name}". Use ${Object.keys(sections).join(', ')}.`);
    const results = await sections[name]();
    if (name === 'slices' && wanted.length === 0)
      writeFileSync('docs/performance.svg', drawChart(results));
  }
} finally {
  server.close();
  await browser.close();
}
