/** @jest-config-loader esbuild-register */
import { realpathSync } from 'node:fs';
import type { Config } from 'jest';

const { BUILT, REACT_VERSION } = process.env;
const olderReact = {
  '^(react|react-dom|scheduler)(/.*)?$': `<rootDir>/__tests__/react-${REACT_VERSION}/node_modules/$1$2`,
};
const entry = (name: string) =>
  BUILT ? `<rootDir>/dist/cjs/${name}.js` : `<rootDir>/src/${name}.ts`;

// A run on another React repeats only the tests whose outcome can differ there. Those that use React
// end in .tsx. Tracking's seeded tests are about selectors, whichever React renders them.
const ignored = [
  '/__tests__/ecosystem/',
  ...(REACT_VERSION === '19.2' ? [] : ['/__tests__/react-19.2/']),
  ...(REACT_VERSION ? ['/__tests__/tracking/random'] : []),
];

// The smoke test of the built package has a suite for each entry, and one in production mode.
const SMOKE = [
  'subapps/Provider.test.tsx',
  'store/production.test.tsx',
  'redux/api.test.ts',
  'react/reactRedux.test.tsx',
  'redhooks/oracle.test.tsx',
  'persist/persist.test.tsx',
  'concurrent/renders.test.tsx',
  'tracking/Tracking.test.tsx',
  'inspect/inspector.test.tsx',
];

const config: Config = {
  testEnvironment: 'jsdom',
  // Node's builds of react-dom/server, which stream.
  testEnvironmentOptions: { customExportConditions: ['node'] },
  // `realpathSync` throws if a suite has been renamed, which would otherwise drop out in silence.
  testMatch: BUILT
    ? SMOKE.map((name) => realpathSync(`${__dirname}/__tests__/${name}`))
    : [`<rootDir>/__tests__/**/*.test.${REACT_VERSION ? 'tsx' : 'ts?(x)'}`],
  testPathIgnorePatterns: ignored,
  modulePathIgnorePatterns: ['<rootDir>/__tests__/ecosystem/'],
  setupFilesAfterEnv: ['<rootDir>/__tests__/support/setup.ts'],
  transform: {
    '\\.[jt]sx?$': [
      'ts-jest',
      {
        tsconfig: {
          allowJs: true,
          rootDir: '.',
          module: 'commonjs',
          jsx: 'react-jsx',
          target: 'es2022',
          isolatedModules: true,
          esModuleInterop: true,
        },
      },
    ],
  },
  // These ship only as ES modules.
  transformIgnorePatterns: ['/node_modules/(?!@redux-devtools|memoize-one)', '<rootDir>/dist/'],
  moduleNameMapper: {
    '^hookdux$': entry('index'),
    '^hookdux/(.*)$': entry('$1'),
    '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1.ts'],
    ...(REACT_VERSION && olderReact),
  },
  // Jest would leave one core idle, which on two is half the machine.
  maxWorkers: '100%',
  restoreMocks: true,
  testTimeout: 180_000,
};

export default config;
