/** @jest-config-loader esbuild-register */
import type { Config } from 'jest';

const { BUILT, REACT_VERSION } = process.env;
const olderReact = {
  '^(react|react-dom|scheduler)(/.*)?$': `<rootDir>/__tests__/react-${REACT_VERSION}/node_modules/$1$2`,
};
const entry = (name: string) =>
  BUILT ? `<rootDir>/dist/cjs/${name}.js` : `<rootDir>/src/${name}.ts`;

// A run on another React, or on a build, repeats only the tests whose outcome can differ there. The
// tests that use React end in .tsx. The slowest ones test logic, which no build changes.
const ignored = [
  '/__tests__/ecosystem/',
  ...(REACT_VERSION === '19.2' ? [] : ['/__tests__/react-19.2/']),
  ...(BUILT ? ['/__tests__/types/', '/random\\w+\\.test', '/longSuspense'] : []),
];

const config: Config = {
  testEnvironment: 'jsdom',
  // Node's builds of react-dom/server, which stream.
  testEnvironmentOptions: { customExportConditions: ['node'] },
  testMatch: [`<rootDir>/__tests__/**/*.test.${REACT_VERSION ? 'tsx' : 'ts?(x)'}`],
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
