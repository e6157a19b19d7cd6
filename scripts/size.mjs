// Weighs what an app ships, minified and gzipped. The ceilings are there to catch accidents.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const STORE = 'createStore, combineReducers, applyMiddleware, bindActionCreators';
const BINDINGS = 'Provider, connect, useStore, useSelector, useDispatch';

async function bundle(contents) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    metafile: true,
    minify: true,
    format: 'esm',
    external: ['react'],
    define: { 'process.env.NODE_ENV': '"production"' },
    write: false,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const hasTracking = Object.keys(inputs).some((path) => /^dist\/\w+\/tracking/.test(path));
  return { code: outputFiles[0].text, hasTracking };
}

const weigh = ({ code }) => gzipSync(code, { level: 9 }).length;
const app = (store, bindings) =>
  `export { ${STORE} } from '${store}'; export { ${BINDINGS} } from '${bindings}';`;

console.log(`redux + react-redux: ${weigh(await bundle(app('redux', 'react-redux')))} B`);

for (const [store, bindings, ceiling] of [
  ['hookdux', 'hookdux', 12_000],
  ['hookdux/redux', 'hookdux/react-redux', 7000],
]) {
  const bytes = weigh(await bundle(app(store, bindings)));
  const isKept = bytes <= ceiling;
  const entries = [...new Set([store, bindings])].join(' + ');
  console.log(`${entries}: ${bytes} B, ${isKept ? 'within' : 'OVER'} the ceiling of ${ceiling}`);
  if (!isKept) process.exitCode = 1;

  const tracked = await bundle(`${app(store, bindings)} export * from 'hookdux/tracking';`);
  console.log(`  Tracking adds ${weigh(tracked) - bytes} B`);
}

const { exports } = JSON.parse(readFileSync('package.json'));
const entriesWithTracking = [];
for (const path of Object.keys(exports).filter((path) => path !== './package.json')) {
  const entry = path.replace('.', 'hookdux');
  if ((await bundle(`export * from '${entry}'`)).hasTracking) entriesWithTracking.push(entry);
}
const isTrackingApart = entriesWithTracking.join() === 'hookdux/tracking';
console.log(
  `tracking code: in ${entriesWithTracking.join(', ') || 'no entry'}` +
    (isTrackingApart ? ' only' : ', but it MUST be in hookdux/tracking only'),
);
if (!isTrackingApart) process.exitCode = 1;

const storeAlone = await bundle("export { createStore } from 'hookdux'");
const importsReact = storeAlone.code.includes('"react"');
console.log(
  `createStore alone: ${weigh(storeAlone)} B, ${importsReact ? 'IMPORTS' : 'without'} React`,
);
if (importsReact) process.exitCode = 1;

const hasMutationWarning = /changed in place|getOwnPropertyDescriptor/.test(storeAlone.code);
console.log(`production: ${hasMutationWarning ? 'HAS' : 'without'} the warning of mutation`);
if (hasMutationWarning) process.exitCode = 1;
