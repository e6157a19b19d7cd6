// Usage: node benchmarks/run.mjs [section...]. With no section, runs all and draws the chart.
import { writeFileSync } from 'node:fs';
import { drawChart } from './chart.mjs';
import { compare } from './compare.mjs';
import { sections } from './sections.mjs';

const short = (number, digits) => Number(number.toPrecision(digits));

function print({ title, targets = {}, hasRatios = true }, results) {
  const works = Object.keys(Object.values(results)[0]);
  console.log(
    `\n### ${title}\n\n| | ${works.join(' | ')} |\n|${' --- |'.repeat(works.length + 1)}`,
  );
  for (const [name, costs] of Object.entries(results)) {
    const peer = results[name.replace(/^\S+/, 'react-redux')] ?? results.redux;
    const cells = works.map((work) => {
      const cost = short(costs[work], 3);
      if (!hasRatios || !peer || peer === costs || !cost) return cost;
      const [ratio, target] = [peer[work] / costs[work], targets[name]?.[work]];
      return `${cost} (${short(ratio, 3)}×${ratio < target ? `, **misses ${target}×**` : ''})`;
    });
    console.log(`| ${name} | ${cells.join(' | ')} |`);
  }
}

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !Object.hasOwn(sections, name));
if (unknown) throw new Error(`No section "${unknown}". Use ${Object.keys(sections).join(', ')}.`);

for (const name of wanted.length > 0 ? wanted : Object.keys(sections)) {
  for (const comparison of sections[name]) {
    const results = await compare(comparison);
    print(comparison, results);
    if (name === 'slices' && wanted.length === 0) {
      writeFileSync('docs/performance.svg', drawChart(results));
    }
  }
}
