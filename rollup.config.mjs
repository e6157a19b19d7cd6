import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import replace from '@rollup/plugin-replace';
import terser from '@rollup/plugin-terser';
import typescript from '@rollup/plugin-typescript';

const input = {
  index: 'src/index.ts',
  redux: 'src/redux.ts',
  'react-redux': 'src/react-redux.ts',
  redhooks: 'src/redhooks.ts',
  persist: 'src/persist.ts',
  concurrent: 'src/concurrent.ts',
  tracking: 'src/tracking.ts',
  inspect: 'src/inspect.ts',
};

/** Rollup strips directives, so put 'use client' back on the modules that had it. */
function keepUseClient() {
  const clientModules = new Set();
  return {
    name: 'keep-use-client',
    transform(code, id) {
      if (code.startsWith("'use client'")) clientModules.add(id);
    },
    banner: (chunk) => (clientModules.has(chunk.facadeModuleId) ? "'use client';" : ''),
  };
}

/** The nearest package.json tells Node and TypeScript the format, and bundlers what is pure. */
const declareFormat = (type) => ({
  name: 'declare-format',
  generateBundle() {
    const source = `${JSON.stringify({ type, sideEffects: false })}\n`;
    this.emitFile({ type: 'asset', fileName: 'package.json', source });
  },
});

/** The TypeScript plugin's paths climb one folder too many, and so would leave the package. */
const sourcemapPathTransform = (source, map) =>
  relative(dirname(map), source.replace(/^(\.\.[/\\])+/, ''));

const build = (dir, { declaration = false, noCheck = true, output, plugins }) => ({
  input,
  external: ['react'],
  treeshake: { moduleSideEffects: 'no-external' },
  output: { dir, sourcemap: true, sourcemapPathTransform, generatedCode: 'es2015', ...output },
  plugins: [
    typescript({
      noEmit: false,
      noEmitOnError: true,
      rootDir: 'src',
      outDir: dir,
      declaration,
      noCheck,
    }),
    ...plugins,
  ],
  onwarn(warning) {
    if (warning.code !== 'MODULE_LEVEL_DIRECTIVE') throw new Error(warning.message);
  },
});

// One file per module, so that bundlers can drop unused ones and see which are for the client.
const modules = (format, type) =>
  build(`dist/${format}`, {
    declaration: true,
    // Checking the types once is enough.
    noCheck: format !== 'esm',
    output: { format, preserveModules: true, preserveModulesRoot: 'src', exports: 'named' },
    plugins: [keepUseClient(), declareFormat(type)],
  });

/** A folder for each subpath, for resolvers that ignore `exports`, as Metro may. */
function writeSubpathFolders() {
  for (const name of Object.keys(input).filter((name) => name !== 'index')) {
    const [main, module] = ['cjs', 'esm'].map((format) => `../dist/${format}/${name}.js`);
    mkdirSync(name, { recursive: true });
    writeFileSync(
      `${name}/package.json`,
      `${JSON.stringify({ main, module, sideEffects: false }, null, 2)}\n`,
    );
  }
}

rmSync('dist', { recursive: true, force: true });
writeSubpathFolders();

export default [
  modules('esm', 'module'),
  modules('cjs', 'commonjs'),
  build('dist/browser', {
    output: { format: 'esm', chunkFileNames: 'shared-[hash].js' },
    plugins: [
      replace({ 'process.env.NODE_ENV': '"production"', preventAssignment: true }),
      terser(),
      declareFormat('module'),
    ],
  }),
];
