import { createServer } from 'node:http';
import { bundleScript, launchChromium } from '../scripts/chromium.mjs';
import { createShuffle } from './shuffle.mjs';

const mean = (samples) => samples.reduce((sum, sample) => sum + sample) / samples.length;
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

// A subject shares the machine with the clean-up of the one before it, so their order must vary.
const shuffled = createShuffle(1);

// An isolated page has a clock of 5 µs rather than 100.
const headers = {
  'content-type': 'text/html',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

const bundle = (mode) =>
  bundleScript('benchmarks/page.jsx', {
    minify: true,
    define: { 'process.env.NODE_ENV': `"${mode}"` },
  });
const scripts = {
  production: await bundle('production'),
  development: await bundle('development'),
};

/**
 * Returns the mean costs of each subject, that is, of each library in `names`. V8 decides for each
 * page whether to allocate React's objects in its old generation, which can make rendering take 50%
 * longer. Averaging over several `launches` of the browser evens that out.
 */
export async function compare(comparison) {
  const { names, launches = 1 } = comparison;
  const samples = Object.fromEntries(names.map((name) => [name, {}]));
  for (let launch = 0; launch < launches; launch++) await addSamples(comparison, samples);
  return mapValues(samples, (costs) => mapValues(costs, mean));
}

/** Turns a step's count of its work into the main thread's CPU time for each, in ms. */
async function withCpuTime(page, take) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  async function readTime() {
    const { metrics } = await session.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'TaskDuration').value * 1000;
  }
  return async (step) => {
    const start = await readTime();
    const counts = await take(step);
    const time = (await readTime()) - start;
    return mapValues(counts, (count) => time / count);
  };
}

/**
 * Launches the browser once. The subjects have a page each, and take turns at `steps`, so that a slow
 * spell of the machine hits all alike. The first round only warms up. Short rounds go on until
 * `seconds` have passed, so that one pause cannot decide a mean.
 */
async function addSamples(comparison, samples) {
  const { names, task, args = [], steps = [['run']], rounds = 7, seconds = 0 } = comparison;
  const server = createServer((_, response) => response.writeHead(200, headers).end());
  server.listen(0, '127.0.0.1');
  const browser = await launchChromium(['--js-flags=--expose-gc', '--enable-precise-memory-info']);
  try {
    const takeStep = {};
    for (const name of names) {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      await page.addScriptTag({ content: scripts[comparison.mode ?? 'production'] });
      await page.evaluate((args) => window.prepare(...args), [task, name, ...args]);
      const take = (step) => page.evaluate(([step, ...args]) => window.steps[step](...args), step);
      takeStep[name] = comparison.isCpuTime ? await withCpuTime(page, take) : take;
    }

    const end = Date.now() + seconds * 1000;
    for (let round = 0; round <= rounds || Date.now() < end; round++) {
      for (const step of steps) {
        for (const name of shuffled(names)) {
          const costs = await takeStep[name](step);
          if (round === 0) continue;
          for (const work in costs) (samples[name][work] ??= []).push(...[costs[work]].flat());
        }
      }
    }
  } finally {
    server.close();
    await browser.close();
  }
}
