import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { after, test } from 'node:test';
import ts from 'typescript-6';
import { isTypeTest } from './types/files.mjs';

const root = '.generated/programs';
rmSync(root, { recursive: true, force: true });
after(() => rmSync(root, { recursive: true }));

const node = (...args) => spawnSync('node', args, { encoding: 'utf8' });

function write(path, text) {
  mkdirSync(dirname(`${root}/${path}`), { recursive: true });
  writeFileSync(`${root}/${path}`, text);
}

/** A project has the options of types/tsconfig.json, where `redux` is hookdux, and then these. */
function project(name, include, compilerOptions) {
  const config = { extends: '../../types/tsconfig.json', include, compilerOptions };
  write(`${name}.json`, JSON.stringify(config));
  return `${root}/${name}.json`;
}

function assertCompiles(major, config) {
  const tsc = `node_modules/typescript-${major}/bin/tsc`;
  assert.match(node(tsc, '-v').stdout, new RegExp(`Version ${major}\\.`));
  const { stdout, stderr } = node(tsc, '-p', config, '--pretty', 'false');
  // skipLibCheck is off for our declarations, so other packages' own faults are set aside here.
  const errors = stdout
    .split(/\n(?=\S)/)
    .filter((error) => error && !/^[^(]*node_modules\/(?!hookdux)/.test(error));
  assert.deepEqual([errors, stderr], [[], '']);
}

for (const file of readdirSync('../types').filter(isTypeTest))
  write(`common/${file}`, readFileSync(`../types/${file}`));

const besideRedux = project('besideRedux', ['common'], { paths: {} });

// Each is compiled alone, because TypeScript can name a type through any entry that some file imports.
const packages = readdirSync('types/packages').flatMap((file) =>
  ['mts', 'cts'].map((extension) => {
    const name = file.replace(/ts$/, extension);
    write(`packages/${name}`, readFileSync(`types/packages/${file}`));
    return name;
  }),
);

function assertPublishes(major, name) {
  const options = { paths: {}, types: [], module: 'nodenext', moduleResolution: 'nodenext' };
  const outDir = `built-${major}-${name}`;
  const emit = {
    noEmit: false,
    declaration: true,
    skipLibCheck: true,
    rootDir: 'packages',
    outDir,
  };
  assertCompiles(major, project('package', [`packages/${name}`], { ...options, ...emit }));
  const declarations = `${outDir}/${name.replace('.', '.d.')}`;
  assertCompiles(7, project('user', [declarations], options));
}

for (const major of [5, 6, 7]) {
  for (const name of packages) {
    test(`TypeScript ${major} writes declarations for ${name}, and they compile`, () =>
      assertPublishes(major, name));
  }

  test(`the apps and the docs' samples compile under TypeScript ${major}`, () =>
    assertCompiles(major, 'types'));

  test(`the type tests compile under TypeScript ${major}, beside Redux`, () =>
    assertCompiles(major, besideRedux));
}

test("the apps and the docs' samples get hookdux's types in place of the originals'", () => {
  const { stdout } = node('node_modules/typescript-6/bin/tsc', '-p', 'types', '--listFilesOnly');
  assert.match(stdout, /hookdux\/dist\/esm\/react-redux\.d\.ts/);
  assert.doesNotMatch(stdout, /node_modules\/(react-)?redux\//);
});

function exportsOf(file) {
  const program = ts.createProgram([file], { types: [] });
  const checker = program.getTypeChecker();
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map((symbol) => {
      const target =
        symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      const isType = target.flags & ts.SymbolFlags.Type;
      const isGeneric = isType && target.declarations.some((node) => node.typeParameters);
      return { name: symbol.name, isGeneric };
    });
}

const sharedTypes = readFileSync('../types/sharedTypes.tsx', 'utf8');

for (const [name, namespace] of Object.entries({ redux: 'R', 'react-redux': 'RR' })) {
  const ours = exportsOf(`node_modules/hookdux/dist/esm/${name}.d.ts`);
  const originals = exportsOf(`node_modules/${name}/dist/${name}.d.ts`);
  const namesOf = (list) => list.map((entry) => entry.name).sort();

  test(`hookdux/${name} exports the same type names as the original`, () => {
    assert.deepEqual(namesOf(ours), namesOf(originals));
  });

  test(`sharedTypes.tsx gives a value to each generic type of ${name}`, () => {
    const generic = namesOf([...ours, ...originals].filter((entry) => entry.isGeneric));
    assert.notDeepEqual(generic, []);
    assert.deepEqual(
      generic.filter((type) => !sharedTypes.includes(`accepts<${namespace}.${type}<`)),
      [],
    );
  });
}

test("the originals' types accept the values of sharedTypes.tsx too", () => {
  write('originals/sharedTypes.tsx', sharedTypes.replaceAll("'hookdux/", "'"));
  assertCompiles(7, project('originals', ['originals'], { paths: {}, skipLibCheck: true }));
});
