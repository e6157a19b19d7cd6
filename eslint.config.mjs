import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// The core is `redux` and `react`. No extra may import another: the entry points put them together.
const core = ['redux', 'shared', 'react'];
const belowExtras = [...core, 'store', 'subapps'];
const mayImport = {
  redux: [],
  shared: ['redux'],
  react: ['redux', 'shared'],
  store: ['redux', 'shared'],
  subapps: [...core, 'store'],
  tracking: belowExtras,
  concurrent: belowExtras,
  inspect: belowExtras,
  redhooks: belowExtras,
  persist: ['redux', 'shared', 'store'],
};
const layers = Object.keys(mayImport);
const zones = layers.map((layer) => ({
  target: `src/${layer}`,
  from: 'src',
  except: [layer, ...mayImport[layer]].map((allowed) => `./${allowed}`),
}));

export default defineConfig(
  globalIgnores(['**/dist', '**/.next', '**/.generated', '**/next-env.d.ts']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'prefer-const': ['error', { destructuring: 'all' }],
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_' },
      ],
    },
  },
  {
    // CommonJS is what these are there to test, or to serve.
    files: ['compat/*/index.js', '__tests__/ecosystem/stand-ins/**'],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['src/**'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones }],
      '@typescript-eslint/explicit-module-boundary-types': [
        'error',
        { allowArgumentsExplicitlyTypedAsAny: true },
      ],
    },
  },
  {
    files: ['src/{redux,shared,store,persist}/**'],
    rules: { 'no-restricted-imports': ['error', 'react'] },
  },
);
