// Usage: node benchmarks/run.mjs [section...]. With no section, runs all.
import { compare } from './compare.mjs';
import { sections } from './sections.mjs';

const short = (number) => Number(number.toPrecision(3));
const geometricMean = (list) => list.reduce((product, n) => product * n) ** (1 / list.length);
const printRow = (cells) => console.log(`| ${cells.join(' | ')} |`);
function printHead(title, columns) {
  console.log(`\n### ${title}\n`);
  printRow(['', ...columns]);
  printRow(['', ...columns].map(() => '---'));
}

function cell({ targets = {}, hasRatios = true }, results, name, work) {
  const cost = results[name]?.[work];
  const peer =
    results.redux ?? results['redux-persist'] ?? results[name.replace(/^\S+ /, 'react-redux ')];
  if (cost === undefined) return '';
  if (!hasRatios || !peer || peer === results[name] || !cost) return short(cost);
  const [ratio, target] = [peer[work] / cost, targets[name]?.[work]];
  return `${short(cost)} (${short(ratio)}×${ratio < target ? `, **misses ${target}×**` : ''})`;
}

/** A table for each comparison, with a row for each subject. */
async function runEach(comparisons) {
  for (const comparison of comparisons) {
    const results = await compare(comparison);
    for (const costs of comparison.showsMean ? Object.values(results) : []) {
      costs['geometric mean'] = geometricMean(Object.values(costs));
    }
    const works = Object.keys(Object.values(results)[0]);
    printHead(comparison.title, works);
    for (const name in results) {
      printRow([name, ...works.map((work) => cell(comparison, results, name, work))]);
    }
  }
}

/** One table, with a row for each app. A sample of apps ends with its geometric mean and its worst. */
async function runApps(apps, title) {
  const { names } = apps[0];
  const [peer] = names;
  const ratios = names.map(() => []);
  printHead(title, names);
  for (const app of apps) {
    const results = await compare(app);
    printRow([app.title, ...names.map((name) => cell(app, results, name, 'dispatch'))]);
    names.forEach((name, at) => ratios[at].push(results[peer].dispatch / results[name]?.dispatch));
  }
  if (title !== 'generated') return;
  printRow(['Geometric mean', ...ratios.map((list) => `${short(geometricMean(list))}×`)]);
  printRow(['Worst', ...ratios.map((list) => `${short(Math.min(...list))}×`)]);
}

const appsByName = Object.fromEntries([
  ...sections.apps.map((app) => [`apps/${app.args[0]}`, [app]]),
  ...['generated', 'chosen'].flatMap((name) =>
    sections[name].map((app, index) => [`${name}/${index + 1}`, [app]]),
  ),
]);
const choices = { ...sections, ...appsByName };
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sections);
const unknown = wanted.find((name) => !Object.hasOwn(choices, name));
if (unknown) throw new Error(`No section "${unknown}". Use ${Object.keys(sections).join(', ')}.`);

for (const name of wanted) {
  await (choices[name][0].task === 'app' ? runApps : runEach)(choices[name], name);
}
