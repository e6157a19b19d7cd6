// Weighs what an app ships, minified and gzipped. The ceilings are there to catch accidents.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

const STORE = 'createStore, combineReducers, applyMiddleware, bindActionCreators';
const BINDINGS = 'Provider, connect, useStore, useSelector, useDispatch';

async function bundle(contents, conditions) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    conditions,
    minify: true,
    format: 'esm',
    external: ['react'],
    define: { 'process.env.NODE_ENV': '"production"' },
    write: false,
  });
  return outputFiles[0].text;
}

const weigh = (code) => gzipSync(code, { level: 9 }).length;
const weighApp = async (store, bindings, conditions) =>
  weigh(
    await bundle(
      `export { ${STORE} } from '${store}'; export { ${BINDINGS} } from '${bindings}'`,
      conditions,
    ),
  );

console.log(`redux + react-redux: ${await weighApp('redux', 'react-redux')} B`);

for (const [store, bindings, ceiling, conditions] of [
  ['hookdux', 'hookdux', 17_000],
  ['hookdux/redux', 'hookdux/react-redux', 13_000],
  ['hookdux', 'hookdux', 12_000, ['hookdux-lean']],
  ['hookdux/redux', 'hookdux/react-redux', 8000, ['hookdux-lean']],
]) {
  const bytes = await weighApp(store, bindings, conditions);
  const isKept = bytes <= ceiling;
  const entries = [...new Set([store, bindings])].join(' + ') + (conditions ? ', lean' : '');
  console.log(`${entries}: ${bytes} B, ${isKept ? 'within' : 'OVER'} the ceiling of ${ceiling}`);
  if (!isKept) process.exitCode = 1;
}

const storeAlone = await bundle("export { createStore } from 'hookdux'");
const importsReact = storeAlone.includes('"react"');
console.log(
  `createStore alone: ${weigh(storeAlone)} B, ${importsReact ? 'IMPORTS' : 'without'} React`,
);
if (importsReact) process.exitCode = 1;

const hasMutationWarning = /changed in place|getOwnPropertyDescriptor/.test(storeAlone);
console.log(`production: ${hasMutationWarning ? 'HAS' : 'without'} the warning of mutation`);
if (hasMutationWarning) process.exitCode = 1;
